package io.annotative.cli.internal.query;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads one query a line, skipping blank lines. The text is UTF-8 unless it has a UTF-16 mark. */
final class QueryLines {
  private final BufferedReader reader;
  private long number;

  QueryLines(InputStream in) throws IOException {
    PushbackInputStream peeking = new PushbackInputStream(in);
    int first = peeking.read();
    if (first >= 0) {
      peeking.unread(first);
    }
    // Both byte orders' marks start with a byte that UTF-8 never has.
    Charset encoding = first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    reader = new BufferedReader(new InputStreamReader(peeking, encoding));
  }

  @Nullable String next() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      String query = ++number == 1 && line.startsWith("\uFEFF") ? line.substring(1) : line;
      if (query.indexOf('\uFFFD') >= 0) {
        throw new IOException("line " + number + ": the query is not valid UTF-8");
      }
      if (!query.isBlank()) {
        return query;
      }
    }
    return null;
  }

  /** Returns the line of the last query, from 1. */
  long number() {
    return number;
  }
}
