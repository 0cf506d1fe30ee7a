package io.annotative.ingest;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Loader} was told. Null, zero or an empty list leaves the choice to detection. */
final class Settings {
  @Nullable Format format;
  @Nullable Charset encoding;
  boolean skipBad;
  Loader.Listener listener = new Loader.Listener() {};
  List<String> columns = List.of();
  char delimiter;
  char decimalMark;
  int headerLine;

  Settings copy() {
    Settings copy = new Settings();
    copy.format = format;
    copy.encoding = encoding;
    copy.skipBad = skipBad;
    copy.listener = listener;
    copy.columns = columns;
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.headerLine = headerLine;
    return copy;
  }
}
