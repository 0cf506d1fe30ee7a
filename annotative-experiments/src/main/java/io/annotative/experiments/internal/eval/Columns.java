package io.annotative.experiments.internal.eval;

import io.annotative.experiments.internal.text.Json;
import java.util.ArrayList;
import java.util.List;

/** The columns of a line of a run or of judgments. */
final class Columns {
  private Columns() {}

  /** Splits at spaces and tabs. A comment has no columns. */
  static List<String> of(String line) {
    return line.startsWith("#") ? List.of() : split(line);
  }

  static List<String> split(String line) {
    List<String> columns = new ArrayList<>(6);
    int from = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || line.charAt(at) <= ' ') {
        if (at > from) {
          columns.add(line.substring(from, at));
        }
        from = at + 1;
      }
    }
    return columns;
  }

  static int whole(String what, String column) {
    try {
      return Integer.parseInt(column);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "the " + what + " " + Json.quote(column) + " is not a whole number", e);
    }
  }
}
