package io.annotative.index;

import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;

/** Takes records into an index. Loaders are written against this, whatever the kind of index. */
public interface RecordSink {
  /** Returns how the index splits text; the records must be made with the same. */
  Words words();

  /**
   * Adds a record after those before it. The caller may reset and reuse it as soon as this returns.
   *
   * @param record a record with at least one address
   * @throws IllegalArgumentException if the record is past a limit; then nothing of it is added
   */
  void add(AnnotatedText record) throws IOException;
}
