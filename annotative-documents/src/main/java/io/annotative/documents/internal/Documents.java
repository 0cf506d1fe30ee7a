package io.annotative.documents.internal;

import io.annotative.documents.internal.data.CborReader;
import io.annotative.documents.internal.data.TripleReader;
import io.annotative.documents.internal.office.DocxReader;
import io.annotative.documents.internal.office.XlsxReader;
import io.annotative.documents.internal.pdf.PdfReader;
import io.annotative.ingest.internal.document.DocumentReaders;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.pack.Spool;
import io.annotative.ingest.internal.pack.Zip;
import java.io.IOException;
import java.io.InputStream;

/** This module's one service. No parser's classes are loaded until a file needs them. */
public final class Documents implements DocumentReaders {
  @Override
  public void pdf(Source source, Spool bytes) throws IOException {
    PdfReader.read(source, bytes);
  }

  @Override
  public void docx(Source source, Zip zip) throws IOException {
    DocxReader.read(source, zip);
  }

  @Override
  public void xlsx(Source source, Zip zip, long size, JsonPaths paths) throws IOException {
    XlsxReader.read(source, zip, size, paths);
  }

  @Override
  public void cbor(Source source, InputStream in, JsonPaths paths) throws IOException {
    CborReader.read(source, in, paths);
  }

  @Override
  public void triples(Source source, Decoded text, boolean lineByLine, JsonPaths paths)
      throws IOException {
    TripleReader.read(source, text, lineByLine, paths);
  }
}
