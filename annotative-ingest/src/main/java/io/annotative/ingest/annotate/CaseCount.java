package io.annotative.ingest.annotate;

import java.io.IOException;
import java.util.List;

/** Counts cases of one kind, and keeps the text of the first as an example. */
final class CaseCount {
  private static final int EXAMPLE_LENGTH = 40;

  /** Reads a case's text. */
  interface Example {
    String text() throws IOException;
  }

  private long count;
  private String example = "";

  void add(Example next) throws IOException {
    if (count++ == 0) {
      String text = next.text();
      example =
          text.codePointCount(0, text.length()) <= EXAMPLE_LENGTH
              ? text
              : text.substring(0, text.offsetByCodePoints(0, EXAMPLE_LENGTH)) + "…";
    }
  }

  long count() {
    return count;
  }

  /** Returns the first case, in quotes. */
  String example() {
    return '"' + example + '"';
  }

  /** Returns a note about the cases, or none if there were none. */
  List<String> note(String cases) {
    return count == 0 ? List.of() : List.of(cases + ": " + count + ", such as " + example());
  }
}
