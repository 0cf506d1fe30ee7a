package io.annotative.ingest.internal.document;

import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.pack.Spool;
import io.annotative.ingest.internal.pack.Zip;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.ServiceLoader;

/** The readers in {@code annotative-documents}, whose parsers not every user wants. */
public interface DocumentReaders {
  /** Returns the readers, if they are on the class path. The first call looks for them. */
  static Optional<DocumentReaders> find() {
    final class Found {
      static final Optional<DocumentReaders> READERS =
          ServiceLoader.load(DocumentReaders.class, DocumentReaders.class.getClassLoader())
              .findFirst();
    }
    return Found.READERS;
  }

  void pdf(Source source, Spool bytes) throws IOException;

  void docx(Source source, Zip zip) throws IOException;

  /** Reads a workbook whose file has {@code size} bytes. */
  void xlsx(Source source, Zip zip, long size, JsonPaths paths) throws IOException;

  void cbor(Source source, InputStream in, JsonPaths paths) throws IOException;

  /** Reads Turtle or, with {@code lineByLine}, N-Triples. */
  void triples(Source source, Decoded text, boolean lineByLine, JsonPaths paths) throws IOException;
}
