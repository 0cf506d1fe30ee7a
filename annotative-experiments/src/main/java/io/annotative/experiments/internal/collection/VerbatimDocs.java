package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.TextLines;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.internal.Advice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a TREC file into its {@code DOC} elements as they are written, which no loader keeps. */
final class VerbatimDocs {
  private static final Pattern DOC_TAG = Pattern.compile("(?i)<(/?)DOC(\\s[^<>]*+)?>");
  private static final int MAX_LENGTH = 1 << 26;

  private final String name;
  private final Consumer<String> notes;
  private final Records.Handler handler;
  private final StringBuilder doc = new StringBuilder();
  private boolean notedStray;

  VerbatimDocs(String name, Consumer<String> notes, Records.Handler handler) {
    this.name = name;
    this.notes = notes;
    this.handler = handler;
  }

  void read(InputStream in, @Nullable Charset encoding) throws IOException {
    TextLines.read(name, in, encoding, this::noteStray, (line, number) -> readLine(line));
    if (!doc.isEmpty()) {
      notes.accept(name + ": the last <DOC> is never closed; the file may be cut short");
      try {
        finish();
      } catch (IllegalArgumentException e) {
        throw new BadInputException(name, 0, String.valueOf(e.getMessage()));
      }
    }
  }

  private void noteStray(long line) {
    if (!notedStray) {
      notedStray = true;
      notes.accept(
          name
              + ":"
              + line
              + ": bytes that cannot be decoded are read as U+FFFD; if they are letters, "
              + Advice.ENCODING);
    }
  }

  private void readLine(String line) throws IOException {
    int from = 0;
    for (Matcher tag = DOC_TAG.matcher(line); tag.find(); from = tag.end()) {
      append(line.substring(from, tag.start()));
      finish();
      if (tag.group(1).isEmpty()) {
        doc.append(tag.group());
      }
    }
    append(line.substring(from) + "\n");
  }

  private void append(String text) {
    if (!doc.isEmpty() && doc.append(text).length() > MAX_LENGTH) {
      throw new IllegalArgumentException("a <DOC> is longer than " + MAX_LENGTH + " characters");
    }
  }

  private void finish() throws IOException {
    if (!doc.isEmpty()) {
      handler.accept(doc.append("</DOC>").toString());
      doc.setLength(0);
    }
  }
}
