package io.annotative.ingest.internal.document;

import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.io.WholeText;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.io.Reader;
import org.apache.lucene.util.ArrayUtil;

/** Reads plain text: the file is one record, with its words on consecutive addresses. */
public final class TextReader {
  private TextReader() {}

  public static void read(Source source, Decoded text) throws IOException {
    add(source, copy(source, text));
  }

  static AnnotatedText copy(Source source, Decoded text) throws IOException {
    AnnotatedText record = source.begin(Syntax.PLAIN);
    Reader in = new WholeText(source, text).reader();
    char[] chars = new char[8192];
    int length = 0;
    for (int read; (read = in.read(chars, length, chars.length - length)) >= 0; ) {
      length += read;
      if (length == chars.length) {
        // No word spans lines, so whole lines can go on ahead.
        int whole = length;
        while (whole > 0 && chars[whole - 1] != '\n') {
          whole--;
        }
        record.appendText(chars, 0, whole);
        length -= whole;
        System.arraycopy(chars, whole, chars, 0, length);
        chars = ArrayUtil.grow(chars, length + 4096);
      }
    }
    return record.appendText(chars, 0, length);
  }

  static void add(Source source, AnnotatedText record) throws IOException {
    if (record.size() > 0 || !record.toString().isBlank()) {
      source.add(0);
    }
  }
}
