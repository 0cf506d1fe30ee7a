package io.annotative.ingest.annotate;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.ingest.internal.Advice;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads annotations as JSON Lines. */
final class FileAnnotator implements Annotator {
  private final String source;
  private final InputStream in;
  private final @Nullable String defaultFeature;

  FileAnnotator(String source, InputStream in, @Nullable String defaultFeature) {
    this.source = source;
    this.in = in;
    this.defaultFeature = defaultFeature;
  }

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    Map<String, Nesting> written = new TreeMap<>();
    CaseCount misplaced = new CaseCount();
    long count =
        JsonLines.read(
            source,
            in,
            "feature, start and end",
            parser -> annotateOne(parser, sink, written, misplaced));
    List<String> notes =
        new ArrayList<>(
            misplaced.note(
                "start and end are addresses, not characters; lines whose text is not at theirs"));
    for (Map.Entry<String, Nesting> feature : written.entrySet()) {
      count -= feature.getValue().outer();
      notes.addAll(Nesting.notes(feature.getKey(), feature.getValue().outer()));
    }
    return new Outcome(count, notes);
  }

  private void annotateOne(
      JsonParser parser, AnnotationSink sink, Map<String, Nesting> written, CaseCount misplaced)
      throws IOException {
    String feature = defaultFeature;
    String text = null;
    boolean byCharacters = false;
    long start = -1;
    long end = -1;
    Value value = Value.NONE;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      switch (key) {
        case "feature" -> feature = NewNames.check(JsonLines.string(parser, key));
        case "start" -> start = JsonLines.wholeNumber(parser, key);
        case "end" -> end = JsonLines.wholeNumber(parser, key);
        case "value" -> value = JsonLines.value(parser);
        case "text" -> text = textOf(parser);
        case "start_char" -> {
          byCharacters = true;
          parser.skipChildren();
        }
        default -> parser.skipChildren();
      }
    }
    if (byCharacters && start < 0) {
      throw new IllegalArgumentException(
          "this takes addresses; for offsets in characters, " + Advice.BY_CHARACTERS);
    }
    if (feature == null) {
      throw new IllegalArgumentException(
          "\"feature\" is missing; add it, or " + Advice.DEFAULT_FEATURE);
    }
    if (start < 0 || end < 0) {
      throw new IllegalArgumentException((start < 0 ? "\"start\"" : "\"end\"") + " is missing");
    }
    if (end < start) {
      throw new IllegalArgumentException("\"end\" is before \"start\"");
    }
    sink.annotate(feature, start, end, value);
    written.computeIfAbsent(feature, unused -> new Nesting()).add(start, end);
    if (text != null && !text.equals(sink.view().translate(start, end))) {
      String given = text;
      misplaced.add(() -> given);
    }
  }

  private static @Nullable String textOf(JsonParser parser) throws IOException {
    return parser.skipChildren().hasToken(JsonToken.VALUE_STRING) ? parser.getText() : null;
  }
}
