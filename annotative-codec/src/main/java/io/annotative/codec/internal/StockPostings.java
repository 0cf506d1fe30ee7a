package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * Opens Lucene's postings for the terms of one field.
 *
 * @param generation the formats of the segment
 * @param reader the reader of the segment's file of documents
 * @param check verifies that file
 * @param field the field as that reader is to see it, without positions
 */
record StockPostings(
    Generation generation, PostingsReaderBase reader, Verification check, FieldInfo field) {
  PostingsEnum postings(ListTermState term, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    check.ensure();
    return reader.postings(field, entry(term), reuse, flags);
  }

  ImpactsEnum impacts(ListTermState term, int flags) throws IOException {
    check.ensure();
    return reader.impacts(field, entry(term), flags);
  }

  private BlockTermState entry(ListTermState term) throws IOException {
    if (term.stock != null) {
      return term.stock;
    }
    BlockTermState entry = reader.newTermState();
    entry.docFreq = term.docFreq;
    entry.totalTermFreq = term.totalTermFreq;
    generation.setDocumentsPosition(entry, term.documentsPosition);
    return entry;
  }
}
