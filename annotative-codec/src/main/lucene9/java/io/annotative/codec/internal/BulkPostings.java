package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** Declares the bulk calls that Lucene 10 makes on postings, so that one subclass serves both. */
abstract class BulkPostings extends ImpactsEnum {
  /** Sets bit {@code doc - offset} from the current document to below a bound, and moves there. */
  public abstract void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException;

  static void copyDocuments(DocIdSetIterator from, int upTo, FixedBitSet bits, int offset)
      throws IOException {
    for (int doc = from.docID(); doc < upTo; doc = from.nextDoc()) {
      bits.set(doc - offset);
    }
  }
}
