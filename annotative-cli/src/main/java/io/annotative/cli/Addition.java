package io.annotative.cli;

import io.annotative.index.RecordSink;
import java.io.Closeable;
import java.io.IOException;

/** Records on their way into an index. Closing without a commit adds none of them. */
interface Addition extends Closeable {
  RecordSink sink();

  boolean hasSource(String feature) throws IOException;

  void removeSource(String feature) throws IOException;

  void commit() throws IOException;
}
