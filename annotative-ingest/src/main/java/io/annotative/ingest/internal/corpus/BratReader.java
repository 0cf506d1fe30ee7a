package io.annotative.ingest.internal.corpus;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Peeked;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.io.WholeText;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a brat document: a text, and the annotations of the {@code .ann} file beside it. */
public final class BratReader {
  public static final String ANNOTATIONS = ".ann";
  public static final String TEXT = ".txt";
  public static final String UNPAIRED =
      "brat annotations need their text beside them, in a .txt file";

  private static final Pattern SPAN =
      Pattern.compile("T\\S*+\\s++(\\S++) ++([\\d; ]++)(?:\\t(.*+))?", Pattern.DOTALL);
  private static final Pattern FRAGMENT = Pattern.compile(" *(\\d{1,9}) +(\\d{1,9}) *");
  private static final Pattern OTHER_ANNOTATION = Pattern.compile("[RENAM#*]\\S*+\\s");
  private static final Pattern BLANKS = Pattern.compile("(?U)\\s+");

  private final Source source;
  private final String text;
  private final BratLinks links;

  /** One line of the annotations. Its offsets are pairs of a start and an end. */
  private record Span(long line, String id, String type, List<Integer> offsets, String quoted) {}

  private BratReader(Source source, String text, boolean strict) {
    this.source = source;
    this.links = new BratLinks(source, strict);
    this.text = text;
  }

  /**
   * Reads a document from its text and its annotations, as a record of the latter's source.
   *
   * @param strict whether a bad relation, event or attribute is an error, and not just a note
   */
  public static void read(
      Source textSource, InputStream text, Source source, InputStream spans, boolean strict)
      throws IOException {
    Decoded words = new Decoded(textSource, new Peeked(text), false);
    BratReader reader =
        new BratReader(source, new WholeText(textSource, words).readString(), strict);
    Decoded lines = new Decoded(source, new Peeked(spans), false);
    reader.add(reader.parse(new Lines(source, lines)));
  }

  private List<Span> parse(Lines lines) throws IOException {
    List<Span> spans = new ArrayList<>();
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String id = BLANKS.split(line.text(), 2)[0];
      links.declare(id);
      Span span = span(line, id);
      if (line.undecodable()) {
        source.reject(lines.undecodable(line));
      } else if (span != null) {
        spans.add(span);
      } else if (OTHER_ANNOTATION.matcher(line.text()).lookingAt()) {
        links.read(line);
      } else if (!line.text().isBlank()) {
        source.reject(
            source.bad(line.number(), "not a brat annotation: " + Source.quote(line.text())));
      }
    }
    return spans;
  }

  private static @Nullable Span span(Lines.Line line, String id) {
    Matcher span = SPAN.matcher(line.text());
    if (!span.matches()) {
      return null;
    }
    List<Integer> offsets = new ArrayList<>();
    for (String pair : span.group(2).split(";", -1)) {
      Matcher fragment = FRAGMENT.matcher(pair);
      if (!fragment.matches()) {
        return null;
      }
      offsets.add(Integer.valueOf(fragment.group(1)));
      offsets.add(Integer.valueOf(fragment.group(2)));
    }
    String quoted = Objects.requireNonNullElse(span.group(3), "");
    return new Span(line.number(), id, span.group(1), offsets, comparable(quoted));
  }

  private void add(List<Span> spans) throws IOException {
    if (text.isBlank() && spans.isEmpty()) {
      return;
    }
    AnnotatedText record = source.begin(Syntax.PLAIN).appendText(text);
    int[] starts = new int[record.size()];
    int[] ends = new int[record.size()];
    int[] count = {0};
    record
        .words()
        .tokenizer()
        .tokenize(
            text,
            (from, to) -> {
              starts[count[0]] = from;
              ends[count[0]++] = to;
            });
    int[] indexes = bestCounting(spans);
    for (Span span : spans) {
      if (!fits(span, indexes)) {
        String cause = "the text at these offsets is not " + Source.quote(span.quoted());
        source.reject(source.bad(span.line(), cause));
        continue;
      }
      int first = countBelow(ends, indexes[Collections.min(span.offsets())] + 1);
      int last = countBelow(starts, indexes[Collections.max(span.offsets())]) - 1;
      if (first > last) {
        source.note(span.line(), "this span touches no word, and is left out");
        continue;
      }
      try {
        record.annotate("<" + FitNames.clean(span.type()) + ">", first, last);
        links.place(span.id(), span.type(), first, last);
      } catch (IllegalArgumentException e) {
        source.reject(source.pastLimit(span.line(), e));
      }
    }
    links.addTo(record);
    source.add(0);
  }

  private static int countBelow(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the way to count offsets under which most spans quote the text rightly. */
  private int[] bestCounting(List<Span> spans) {
    int[] best = {};
    long bestFits = -1;
    for (int way = 0; way < BratOffsets.WAYS && bestFits < spans.size(); way++) {
      int[] indexes = BratOffsets.indexes(text, way);
      long fits = spans.stream().filter(span -> fits(span, indexes)).count();
      if (fits > bestFits) {
        best = indexes;
        bestFits = fits;
      }
    }
    return best;
  }

  private boolean fits(Span span, int[] indexes) {
    StringBuilder found = new StringBuilder();
    for (int i = 0; i < span.offsets().size(); i += 2) {
      int start = span.offsets().get(i);
      int end = span.offsets().get(i + 1);
      if (start > end || end >= indexes.length) {
        return false;
      }
      found.append(text, indexes[start], indexes[end]).append(' ');
    }
    return span.quoted().isEmpty() || comparable(found.toString()).equals(span.quoted());
  }

  private static String comparable(String words) {
    return FitNames.clean(BLANKS.matcher(words).replaceAll(" ").strip());
  }
}
