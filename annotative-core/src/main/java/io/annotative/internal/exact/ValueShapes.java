package io.annotative.internal.exact;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import io.annotative.text.Words;

/**
 * Finds the {@linkplain TextShapes shapes} of a sealed record's values: the spans of its paths.
 *
 * <p>A reader tells the kinds of value apart by their marks. A literal ends in a word. An array or
 * object with a mark inside has no shape, and its text is not to be had. Whatever else lies between
 * two marks is a string, or is shaped as one: {@code []}, <code>{}</code> and {@code [1]}.
 */
public final class ValueShapes {
  /** Takes a value's first address and its shape, which is not {@link TextShapes#FOLDED}. */
  public interface Sink {
    void shape(int address, String shape);
  }

  private final RecordData record;
  private final Words words;
  private final boolean builtIn;
  private final Sink sink;

  /** The first run of marks that ends at or after the current span does. */
  private int run;

  private ValueShapes(RecordData record, Words words, Sink sink) {
    this.record = record;
    this.words = words;
    this.builtIn = words.isBuiltIn();
    this.sink = sink;
  }

  /** Tells whether a feature is named as a JSON path or key is. */
  public static boolean isPath(String feature) {
    return feature.endsWith(":");
  }

  /**
   * Gives out the shapes, and tells whether those are all. They are not if the record is no JSON,
   * or was built by hand with a path over something that is no value.
   */
  public static boolean find(RecordData record, Words words, Sink sink) {
    if (!record.notation.isJson() || record.tokens == 0) {
      return false;
    }
    ValueShapes shapes = new ValueShapes(record, words, sink);
    int start = -1;
    int end = -1;
    for (int i = 0; i < record.annotations; i++) {
      if ((record.starts[i] != start || record.ends[i] != end)
          && isPath(FeatureNames.visible(record.keys[i].name))) {
        start = record.starts[i];
        end = record.ends[i];
        if (!shapes.value(start, end)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean value(int start, int end) {
    while (run < record.markRuns && record.markEnds[run] < end) {
      run++;
    }
    boolean closed = run < record.markRuns && record.markStarts[run] <= end;
    // The last mark before the value's last address.
    int mark =
        closed && record.markStarts[run] < end ? end - 1 : run == 0 ? -1 : record.markEnds[run - 1];
    int from = record.tokenStarts[start];
    int to = record.tokenEnds[end];
    if (from == to || !isAt(from - 1, ":,[") || !isAt(to, ",]}")) {
      return false;
    }
    if (!closed) {
      boolean negative = record.bytes[from] == '-';
      shape(start, from + (negative ? 1 : 0), to, true);
      return negative ? mark == start : mark < start;
    }
    if (record.bytes[from] == '"' && record.bytes[to - 1] == '"' && mark == start) {
      shape(start, from + 1, to - 1, false);
      return true;
    }
    boolean container = record.bytes[from] == '[' || record.bytes[from] == '{';
    if (container && mark == start) {
      sink.shape(start, TextShapes.of(decode(from, to), false, words));
    }
    return container && mark >= start;
  }

  /** Tells whether a byte is one of some delimiters, or lies outside the record. */
  private boolean isAt(int offset, String delimiters) {
    return offset < 0 || offset == record.length || delimiters.indexOf(record.bytes[offset]) >= 0;
  }

  private void shape(int address, int from, int to, boolean literal) {
    if (builtIn && isFolded(from, to, literal ? '.' : ' ')) {
      return;
    }
    String text = literal ? decode(from, to) : Notation.JSON.readable(decode(from - 1, to + 1));
    String shape = TextShapes.of(text, literal, words);
    if (!shape.equals(TextShapes.FOLDED)) {
      sink.shape(address, shape);
    }
  }

  /** Tells the commonest case from the bytes: a short, plain value of lower-case ASCII. */
  private boolean isFolded(int from, int to, char separator) {
    if (to - from > TextShapes.MAX_CHARS) {
      return false;
    }
    for (int at = from; at < to; at++) {
      byte b = record.bytes[at];
      boolean joins =
          b == separator && at > from && at + 1 < to && record.bytes[at + 1] != separator;
      if (!joins && (b < 'a' || b > 'z') && (b < '0' || b > '9')) {
        return false;
      }
    }
    return true;
  }

  private String decode(int from, int to) {
    return new String(record.bytes, from, to - from, UTF_8);
  }
}
