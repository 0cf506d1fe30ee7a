package io.annotative.plugins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The characters at the positions of one document's field. It finds them by splitting the field's
 * values again, so the index needs no offsets.
 *
 * <p>A host may give other values than it indexed: {@code _source} can be filtered by a mapping or
 * by field-level security. So the values of an annotated field must lie just where the index has
 * its records, and the first and last words of a text must be at their positions in the index.
 */
final class DocumentText {
  private static final int CHECKED_AT_EACH_END = 8;

  /** Some characters of the value with this index, which has this text. */
  record Stretch(int index, String text, int start, int end) {
    /** An analyzer may give offsets past the text's end. */
    String characters() {
      int to = Math.min(end, text.length());
      return text.substring(Math.min(start, to), to);
    }
  }

  /** The characters of one position, and its first term unless the value is JSON. */
  private record Place(Stretch stretch, @Nullable BytesRef term) {}

  private final GclField field;
  private final TermsEnum dictionary;
  private final int doc;
  private final NavigableMap<Long, Place> places = new TreeMap<>();

  /** The first and last position of each value that has any. */
  private final List<List<Long>> records = new ArrayList<>();

  /** Where the index has each term that has been checked. */
  private final Map<BytesRef, Set<Long>> positions = new HashMap<>();

  private long position = -1;
  private final boolean known;
  private final boolean fits;

  /** Takes the field's values, or none if they are not known. */
  DocumentText(GclField field, List<?> values, LeafReader segment, int doc) throws IOException {
    Terms terms = segment.terms(field.name());
    this.field = field;
    this.dictionary = terms == null ? TermsEnum.EMPTY : terms.iterator();
    this.doc = doc;
    this.known = !values.isEmpty();
    this.fits = known && place(values) && (!field.isAnnotated() || hasTheseRecords());
  }

  private boolean place(List<?> values) throws IOException {
    for (int i = 0; i < values.size(); i++) {
      long before = position;
      try {
        if (field.isJson()) {
          placeJson(i, field.record(values.get(i)));
        } else {
          placeText(i, field.text(values.get(i)));
        }
      } catch (IllegalArgumentException notWhatWasIndexed) {
        return false;
      }
      Long first = places.higherKey(before);
      if (first != null) {
        records.add(List.of(first, places.lastKey()));
      }
      position += field.indexAnalyzer().getPositionIncrementGap(field.name());
    }
    return true;
  }

  private void placeText(int index, String text) throws IOException {
    try (TokenStream tokens = field.indexAnalyzer().tokenStream(field.name(), text)) {
      PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        position += increment.getPositionIncrement();
        Stretch token = new Stretch(index, text, offsets.startOffset(), offsets.endOffset());
        places.merge(
            position,
            new Place(token, BytesRef.deepCopyOf(term.getBytesRef())),
            DocumentText::stacked);
      }
      tokens.end();
      position += increment.getPositionIncrement();
    }
  }

  private static Place stacked(Place first, Place second) {
    Stretch a = first.stretch();
    Stretch b = second.stretch();
    return new Place(
        new Stretch(b.index, b.text, Math.min(a.start, b.start), Math.max(a.end, b.end)),
        first.term());
  }

  private void placeJson(int index, AnnotatedText record) {
    RecordData data = record.data();
    String text = record.toString();
    for (int token = 0, bytes = 0, end = 0; token < data.tokens; token++) {
      int start = end + chars(data, bytes, data.tokenStarts[token]);
      bytes = data.tokenEnds[token];
      end = start + chars(data, data.tokenStarts[token], bytes);
      places.put(position + 1 + token, new Place(new Stretch(index, text, start, end), null));
    }
    position += data.extent();
  }

  private static int chars(RecordData data, int from, int to) {
    return new String(data.bytes, from, to - from, UTF_8).length();
  }

  /** A caller's own span, or an analyzer's word, may be named as records are, and lie in one. */
  private boolean hasTheseRecords() throws IOException {
    Set<List<Long>> indexed = new HashSet<>();
    long last = -1;
    SpanPayload payload = new SpanPayload();
    PostingsEnum postings;
    for (int level = 0;
        (postings = postings(new BytesRef(FeatureNames.level(FeatureNames.RECORD, level)))) != null;
        level++) {
      for (int left = postings.freq(); left > 0; left--) {
        long start = postings.nextPosition();
        payload.read(postings.getPayload());
        indexed.add(List.of(start, start + payload.length()));
        last = Math.max(last, start + payload.length());
      }
    }
    return indexed.containsAll(records) && last == (places.isEmpty() ? -1 : places.lastKey());
  }

  private @Nullable PostingsEnum postings(BytesRef term) throws IOException {
    if (!dictionary.seekExact(term)) {
      return null;
    }
    PostingsEnum postings = dictionary.postings(null, PostingsEnum.PAYLOADS);
    return postings.advance(doc) == doc ? postings : null;
  }

  /** Tells whether there are values, and they show other than what is indexed at some positions. */
  boolean contradicts(long start, long end) throws IOException {
    if (!known || !fits) {
      return known;
    }
    NavigableMap<Long, Place> inside = places.subMap(start, true, end, true);
    return !firstAreIndexed(inside)
        || (inside.size() > CHECKED_AT_EACH_END && !firstAreIndexed(inside.descendingMap()));
  }

  private boolean firstAreIndexed(NavigableMap<Long, Place> some) throws IOException {
    for (Map.Entry<Long, Place> place :
        some.entrySet().stream().limit(CHECKED_AT_EACH_END).toList()) {
      BytesRef term = place.getValue().term();
      if (term != null && !positionsOf(term).contains(place.getKey())) {
        return false;
      }
    }
    return true;
  }

  private Set<Long> positionsOf(BytesRef term) throws IOException {
    Set<Long> found = positions.get(term);
    if (found == null) {
      found = new HashSet<>();
      PostingsEnum postings = postings(term);
      for (int left = postings == null ? 0 : postings.freq();
          postings != null && left > 0;
          left--) {
        found.add((long) postings.nextPosition());
      }
      positions.put(term, found);
    }
    return found;
  }

  /** Returns the characters at some positions, or null unless they are known and in one value. */
  @Nullable Stretch at(long start, long end) throws IOException {
    NavigableMap<Long, Place> inside = places.subMap(start, true, end, true);
    if (inside.isEmpty() || contradicts(start, end)) {
      return null;
    }
    Stretch first = inside.firstEntry().getValue().stretch();
    Stretch last = inside.lastEntry().getValue().stretch();
    return first.index == last.index
        ? new Stretch(first.index, first.text, first.start, last.end)
        : null;
  }

  /** As {@link #at}, and a JSON string reads without its quotes and escapes. */
  @Nullable String readable(long start, long end) throws IOException {
    Stretch stretch = at(start, end);
    if (stretch == null) {
      return null;
    }
    return field.isJson() ? Notation.JSON.readable(stretch.characters()) : stretch.characters();
  }
}
