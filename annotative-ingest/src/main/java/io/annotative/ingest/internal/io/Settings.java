package io.annotative.ingest.internal.io;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the readers were told. Null, zero or an empty list leaves the choice to detection. */
public final class Settings {
  public @Nullable Charset encoding;
  public boolean skipBad;
  public boolean anserini;
  public List<String> columns = List.of();
  public char delimiter;
  public char decimalMark;
  public int headerLine;

  public Settings copy() {
    Settings copy = new Settings();
    copy.encoding = encoding;
    copy.skipBad = skipBad;
    copy.anserini = anserini;
    copy.columns = columns;
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.headerLine = headerLine;
    return copy;
  }
}
