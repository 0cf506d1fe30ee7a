package io.annotative.ingest.annotate;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads spans that another program has found, by their characters in a record's text. */
record SpanAnnotator(String source, InputStream input, Expr in, Expr id, OffsetUnit unit)
    implements Annotator {
  private static final String START = "start_char";
  private static final String END = "end_char";

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    Reading reading = new Reading(sink.view());
    JsonLines.read(source, input, "id, start_char, end_char and label", reading::read);
    long count = 0;
    for (Map.Entry<String, NavigableSet<Annotation>> label : reading.spans.entrySet()) {
      count +=
          QueryAnnotator.add(
              sink,
              label.getKey(),
              () -> {
                Iterator<Annotation> each = label.getValue().iterator();
                return () -> each.hasNext() ? each.next() : null;
              });
    }
    return new Outcome(count, reading.wordless.note("spans left out for touching no word"));
  }

  private final class Reading {
    final Map<String, NavigableSet<Annotation>> spans = new TreeMap<>();
    final CaseCount wordless = new CaseCount();
    private final IndexView view;

    // The record that the last line was for.
    private @Nullable HitText text;
    private String textId = "";

    /** By a code point's number, its offset in UTF-16. Null where the two are equal. */
    private int @Nullable [] offsets;

    Reading(IndexView view) {
      this.view = view;
    }

    void read(JsonParser parser) throws IOException {
      String record = null;
      String label = null;
      String quoted = null;
      long start = -1;
      long end = -1;
      Value value = Value.NONE;
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        switch (key) {
          case "id" ->
              record = token.isNumeric() ? parser.getText() : JsonLines.string(parser, key);
          case "label" -> label = JsonLines.string(parser, key);
          case "text" ->
              quoted = token == JsonToken.VALUE_NULL ? null : JsonLines.string(parser, key);
          case START -> start = JsonLines.wholeNumber(parser, key);
          case END -> end = JsonLines.wholeNumber(parser, key);
          case "value" -> value = JsonLines.value(parser);
          default -> parser.skipChildren();
        }
      }
      if (record == null || label == null || label.isEmpty() || start < 0 || end < 0) {
        String missing = record == null ? "id" : start < 0 ? START : end < 0 ? END : "label";
        throw new IllegalArgumentException('"' + missing + "\" is missing");
      }
      Annotation span = place(record, start, end, quoted);
      if (span != null) {
        boolean bracketed = label.startsWith("<") && label.endsWith(">");
        String feature = FeatureNames.check(FitNames.clean(bracketed ? label : "<" + label + ">"));
        NavigableSet<Annotation> own =
            spans.computeIfAbsent(feature, unused -> new TreeSet<>(QueryAnnotator.HIT_ORDER));
        own.remove(span);
        own.add(new Annotation(span.start(), span.end(), value));
      }
    }

    private @Nullable Annotation place(String record, long start, long end, @Nullable String quoted)
        throws IOException {
      HitText hit = textOf(record);
      String all = hit.text();
      int[] table = unit == OffsetUnit.UTF16 ? null : offsets;
      int length = table == null ? all.length() : table.length - 1;
      if (end < start || end > length) {
        throw new IllegalArgumentException(
            "%d to %d is no stretch of the %d characters of %s"
                .formatted(start, end, length, Source.quote(record)));
      }
      int from = table == null ? (int) start : table[(int) start];
      int to = table == null ? (int) end : table[(int) end];
      String found = all.substring(from, to);
      if (quoted != null && !FitNames.clean(quoted).equals(FitNames.clean(found))) {
        throw new IllegalArgumentException(
            "%d to %d of %s is %s, not %s%s"
                .formatted(
                    start,
                    end,
                    Source.quote(record),
                    Source.quote(found),
                    Source.quote(quoted),
                    offsets == null
                        ? ""
                        : "; see whether the offsets count code points or UTF-16 units"));
      }
      Annotation span = hit.addresses(from, to);
      if (span == null) {
        wordless.add(() -> found);
      }
      return span;
    }

    private HitText textOf(String record) throws IOException {
      if (text != null && textId.equals(record)) {
        return text;
      }
      Expr named = Expr.feature(FeatureNames.RECORD).containing(id.withText(record));
      Annotation whole = only(view.hits(named), "the index", "record with " + id.withText(record));
      Annotation hit =
          only(view.hits(in, whole.start(), whole.end()), "that record", "hit of " + in);
      HitText made = new HitText(view, hit.start(), hit.end());
      text = made;
      textId = record;
      offsets = offsetsOf(made.text());
      return made;
    }
  }

  private static Annotation only(Hits hits, String holder, String what) throws IOException {
    if (!hits.next()) {
      throw new IllegalArgumentException(holder + " has no " + what);
    }
    Annotation first = hits.annotation();
    if (hits.next()) {
      throw new IllegalArgumentException(holder + " has more than one " + what);
    }
    return first;
  }

  private static int @Nullable [] offsetsOf(String text) {
    int[] offsets = new int[text.codePointCount(0, text.length()) + 1];
    if (offsets.length > text.length()) {
      return null;
    }
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
    }
    return offsets;
  }
}
