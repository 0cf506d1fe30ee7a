package io.annotative.bridge.late;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.codec.AnnotatedTokenStream;
import io.annotative.codec.Span;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.IndexWriter;

/**
 * What one layer says about one document: annotations over the positions of a field, in any order.
 * Spans of one feature that nest are all kept. An instance belongs to one thread.
 */
public final class LateAnnotations {
  /** A feature's annotations, and whether they stand in place of those that were indexed. */
  static final class Feature {
    final List<Annotation> annotations = new ArrayList<>();
    boolean hidesIndexed;
  }

  final SortedMap<String, Feature> features = new TreeMap<>();

  /** Starts with no annotations. */
  public LateAnnotations() {}

  /**
   * Lays spans of characters over the positions that an analyzer gives to a text, as {@link
   * io.annotative.codec.AnnotatedField} would have. This runs the analyzer, and indexes nothing.
   *
   * @param text the field's first or only value
   * @throws IllegalArgumentException if a span ends after the text
   */
  public static LateAnnotations of(Analyzer analyzer, String field, String text, List<Span> spans)
      throws IOException {
    Span.checkWithin(spans, field, text);
    LateAnnotations placed = new LateAnnotations();
    SpanPayload span = new SpanPayload();
    try (TokenStream tokens =
        AnnotatedTokenStream.of(new Blanks(analyzer.tokenStream(field, text)), spans)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute step = tokens.getAttribute(PositionIncrementAttribute.class);
      PayloadAttribute payload = tokens.getAttribute(PayloadAttribute.class);
      tokens.reset();
      for (int position = -1; tokens.incrementToken(); ) {
        position += step.getPositionIncrement();
        if (term.getBytesRef().length > 0) {
          span.read(payload.getPayload());
          placed.add(
              FeatureNames.visible(term.getBytesRef().utf8ToString()),
              position,
              position + span.length(),
              Value.ofBits(span.kind(), span.bits()));
        }
      }
      tokens.end();
    }
    return placed;
  }

  /** As {@link #add(String, int, int, Value)}, without a value. */
  public LateAnnotations add(String feature, int start, int end) {
    return add(feature, start, end, Value.NONE);
  }

  /**
   * Annotates the positions from {@code start} to {@code end}, both included.
   *
   * @throws IllegalArgumentException if they are no interval of positions, or the feature is a
   *     plain word
   */
  public LateAnnotations add(String feature, int start, int end, Value value) {
    if (start < 0 || end < start || end > IndexWriter.MAX_POSITION) {
      throw new IllegalArgumentException(
          "[" + start + ", " + end + "] is no interval of positions");
    }
    feature(feature).annotations.add(new Annotation(start, end, value));
    return this;
  }

  /**
   * Hides the annotations of a feature that were indexed with the document, for as long as the
   * layer says so. Those of this layer then stand in their place.
   */
  public LateAnnotations hideIndexed(String feature) {
    feature(feature).hidesIndexed = true;
    return this;
  }

  /** Forgets all that was said of a feature. */
  public LateAnnotations remove(String feature) {
    features.remove(feature);
    return this;
  }

  /** Returns the features that are annotated or hidden. */
  public Set<String> features() {
    return Collections.unmodifiableSet(features.keySet());
  }

  /** Returns a feature's annotations, in no set order. */
  public List<Annotation> get(String feature) {
    Feature found = features.get(feature);
    return found == null ? List.of() : List.copyOf(found.annotations);
  }

  /**
   * Returns {@code feature} if a layer may have it.
   *
   * @throws IllegalArgumentException if it is no feature's name, or is a plain word
   */
  @Internal
  public static String checkFeature(String feature) {
    if (Words.isWord(FeatureNames.check(feature))) {
      throw new IllegalArgumentException(
          feature
              + " is a plain word, which a layer cannot change; use a name like <"
              + feature
              + ">");
    }
    return feature;
  }

  private Feature feature(String name) {
    Feature found = features.get(name);
    if (found == null) {
      found = new Feature();
      features.put(checkFeature(name), found);
    }
    return found;
  }

  /** Empties each word, so that the tokens with a term are the annotations. */
  private static final class Blanks extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Blanks(TokenStream words) {
      super(words);
    }

    @Override
    public boolean incrementToken() throws IOException {
      boolean more = input.incrementToken();
      term.setEmpty();
      return more;
    }
  }
}
