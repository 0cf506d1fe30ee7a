package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Value;
import io.annotative.index.RecordSink;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the spans of typed paths their values, in each finished record of one load. */
final class TypedValues {
  private final Map<String, Tally> paths = new LinkedHashMap<>();
  private final Loader.Listener listener;

  /** Null once it has run, or if the input cannot be read twice. */
  private @Nullable Preview preview;

  /** Loads the same input into another sink, in silence and without types. */
  interface Preview {
    void into(RecordSink sink) throws IOException;
  }

  private static final class Tally {
    final TypedPath reader;
    boolean occurs;
    long strays;
    String firstStray = "";

    Tally(TypedPath reader) {
      this.reader = reader;
    }
  }

  TypedValues(
      Map<String, ValueType> types,
      char decimalMark,
      Loader.Listener listener,
      @Nullable Preview preview) {
    types.forEach(
        (path, type) -> paths.put(path, new Tally(new TypedPath(path, type, decimalMark))));
    this.listener = listener;
    this.preview = preview;
  }

  /** Changes the values of a sealed record, which began on this line of a source. */
  void apply(AnnotatedText record, String source, long line) throws IOException {
    RecordData data = record.data();
    for (int i = 0; i < data.annotations; i++) {
      Tally tally = tallyOf(data, i);
      if (tally == null) {
        continue;
      }
      tally.occurs = true;
      if (keepsItsValue(tally.reader.type, data, i)) {
        continue;
      }
      String place = line > 0 ? source + ":" + line : source;
      String text = text(data, i);
      Value value =
          tally.reader.read(
              text, () -> survey(record.words()), note -> listener.note(place + ": " + note));
      set(data, i, value);
      if (!value.isPresent() && !text.isBlank() && !text.equals("null") && tally.strays++ == 0) {
        tally.firstStray =
            place
                + ": "
                + Source.quote(text)
                + " at "
                + tally.reader.path
                + " is not a "
                + (tally.reader.type == ValueType.NUMBER ? "number" : "date")
                + ", so it has no value"
                + (isArray(data, i) ? " (its elements are " + tally.reader.path + "[]:)" : "");
      }
    }
  }

  /** Changes the values of a record that stands alone, so that no other can settle a reading. */
  static void applyAlone(RecordData data, Map<String, ValueType> types, JsonValue.Choice choice) {
    for (int i = 0; i < data.annotations; i++) {
      String path = FeatureNames.visible(data.keys[i].name);
      ValueType type = types.get(path);
      if (type != null && !keepsItsValue(type, data, i)) {
        String text = text(data, i);
        Value[] readings = TypedPath.readings(type, text);
        set(data, i, choice.of(path, text, readings[0], readings[1]));
      }
    }
  }

  private @Nullable Tally tallyOf(RecordData data, int annotation) {
    return paths.get(FeatureNames.visible(data.keys[annotation].name));
  }

  /** A number or a boolean has its value already. An array's is only its length. */
  private static boolean keepsItsValue(ValueType type, RecordData data, int annotation) {
    return type == ValueType.NUMBER
        && data.kinds[annotation] != Values.NONE
        && !isArray(data, annotation);
  }

  private static boolean isArray(RecordData data, int annotation) {
    return data.notation.isJson() && data.bytes[data.tokenStarts[data.starts[annotation]]] == '[';
  }

  /** Returns a span's text or, if that is too long to be of any type, its start. */
  private static String text(RecordData data, int annotation) {
    int from = data.tokenStarts[data.starts[annotation]];
    int length = data.tokenEnds[data.ends[annotation]] - from;
    return length > TypedPath.MAX_BYTES
        ? new String(data.bytes, from, TypedPath.MAX_BYTES, UTF_8) + "…"
        : data.notation.readable(new String(data.bytes, from, length, UTF_8));
  }

  /** A JSON value has the same value under each of its names, and those lie side by side. */
  private static void set(RecordData data, int annotation, Value value) {
    int first = annotation;
    while (first > 0 && sameSpan(data, first - 1, annotation)) {
      first--;
    }
    for (int i = first; i < data.annotations && sameSpan(data, i, annotation); i++) {
      if (i == annotation
          || (data.notation.isJson() && FeatureNames.visible(data.keys[i].name).endsWith(":"))) {
        data.kinds[i] = value.kind();
        data.values[i] = value.bits();
      }
    }
  }

  private static boolean sameSpan(RecordData data, int a, int b) {
    return data.starts[a] == data.starts[b] && data.ends[a] == data.ends[b];
  }

  /** Lets every path learn from the whole input, once. */
  private void survey(Words words) throws IOException {
    Preview input = preview;
    preview = null;
    if (input == null) {
      return;
    }
    input.into(
        new RecordSink() {
          @Override
          public Words words() {
            return words;
          }

          @Override
          public void add(AnnotatedText record) {
            RecordData data = record.data();
            for (int i = 0; i < data.annotations; i++) {
              Tally tally = tallyOf(data, i);
              if (tally != null && !keepsItsValue(tally.reader.type, data, i)) {
                tally.reader.learn(text(data, i));
              }
            }
          }
        });
  }

  /** Points out the texts that got no value, and the paths that {@code input} never had. */
  void noteStrays(String input) {
    for (Tally tally : paths.values()) {
      if (!tally.occurs) {
        listener.note(tally.reader.path + " is given a type, but does not occur in " + input);
      } else if (tally.strays > 0) {
        listener.note(
            tally.firstStray
                + (tally.strays > 1 ? "; nor have " + (tally.strays - 1) + " more" : ""));
      }
    }
  }
}
