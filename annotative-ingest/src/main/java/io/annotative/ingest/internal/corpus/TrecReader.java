package io.annotative.ingest.internal.corpus;

import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.markup.Dialect;
import io.annotative.ingest.internal.markup.MarkupRecord;
import io.annotative.ingest.internal.markup.Sgml;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a TREC file into its {@code DOC} elements. */
public final class TrecReader {
  private static final Pattern DOC_TAG = Pattern.compile("(?i)<(/?)DOC(\\s[^<>]*+)?>");

  private final Source source;
  private final Lines lines;
  private final StringBuilder document = new StringBuilder();
  private long firstLine;
  private @Nullable InputFault problem;
  private long firstStrayLine;
  private boolean notedBytes;

  public TrecReader(Source source, Decoded text) {
    this.source = source;
    this.lines = new Lines(source, text);
  }

  public void read() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text();
      Matcher tag = DOC_TAG.matcher(text);
      int from = 0;
      while (tag.find()) {
        boolean closes = !tag.group(1).isEmpty();
        take(line, text.substring(from, closes ? tag.end() : tag.start()));
        finish();
        if (!closes) {
          firstLine = line.number();
          document.append(tag.group());
        }
        from = tag.end();
      }
      take(line, text.substring(from) + "\n");
    }
    if (!document.isEmpty()) {
      source.note(firstLine, "the last <DOC> is never closed; the file may be cut short");
      finish();
    }
    if (firstStrayLine > 0) {
      if (firstLine == 0) {
        throw source.bad(
            firstStrayLine, "there is no <DOC> element; for XML, " + Advice.XML_FORMAT);
      }
      source.note(firstStrayLine, "text outside <DOC> elements is left out");
    }
  }

  private void take(Lines.Line line, String text) {
    if (document.isEmpty()) {
      if (firstStrayLine == 0 && !text.isBlank()) {
        firstStrayLine = line.number();
      }
    } else if (problem == null) {
      boolean undecodable = line.undecodable() && text.indexOf(0xFFFD) >= 0;
      if (undecodable && source.settings().anserini && !notedBytes) {
        notedBytes = true;
        source.note(
            line.number(),
            "bytes that cannot be decoded are read as U+FFFD; if they are letters, "
                + Advice.ENCODING);
      }
      if (undecodable && !notedBytes) {
        problem = lines.undecodable(line);
      } else if (document.length() + text.length() > Lines.MAX_LENGTH) {
        problem =
            source.bad(firstLine, "a <DOC> is longer than " + Lines.MAX_LENGTH + " characters");
      } else {
        document.append(source.settings().anserini ? text.replace("&hyph;", "&amp;hyph;") : text);
      }
    }
  }

  private void finish() throws IOException {
    if (document.isEmpty()) {
      return;
    }
    if (problem == null) {
      try {
        Sgml.copy(document.toString(), new MarkupRecord(source, Dialect.XML));
      } catch (IllegalArgumentException e) {
        problem = source.pastLimit(firstLine, e);
      }
    }
    if (problem == null) {
      source.add(firstLine);
    } else {
      source.reject(problem);
    }
    problem = null;
    document.setLength(0);
  }
}
