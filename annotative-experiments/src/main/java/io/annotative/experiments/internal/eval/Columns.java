package io.annotative.experiments.internal.eval;

import io.annotative.experiments.internal.text.JsonText;
import java.util.ArrayList;
import java.util.List;

/** The columns of a line of a run or of judgments. */
final class Columns {
  private Columns() {}

  /** Splits at spaces and tabs, and drops the quotes around a column. A comment has no columns. */
  static List<String> of(String line) {
    if (line.startsWith("#")) {
      return List.of();
    }
    List<String> columns = split(line);
    columns.replaceAll(Columns::unquoted);
    return columns;
  }

  private static String unquoted(String column) {
    boolean quoted = column.length() > 2 && column.startsWith("\"") && column.endsWith("\"");
    return quoted ? column.substring(1, column.length() - 1) : column;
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

  /** Takes {@code 1.0} too, which is how some programs write every number. */
  static int whole(String what, String column) {
    try {
      return Integer.parseInt(
          column.endsWith(".0") ? column.substring(0, column.length() - 2) : column);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "the " + what + " " + JsonText.quote(column) + " is not a whole number", e);
    }
  }
}
