package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.FixedBitSet;

/** The bulk calls that Lucene 10 makes on postings. */
abstract class BulkPostings extends ImpactsEnum {
  /** As many documents as a block of Lucene's own postings. */
  private static final int BATCH = 256;

  @Override
  public void nextPostings(int upTo, DocAndFloatFeatureBuffer buffer) throws IOException {
    buffer.growNoCopy((int) Math.min(BATCH, cost()));
    int size = 0;
    for (int doc = docID(); doc < upTo && size < BATCH; doc = nextDoc()) {
      buffer.docs[size] = doc;
      buffer.features[size++] = freq();
    }
    buffer.size = size;
  }

  /** Lucene's own loop is shared by all iterators, so it cannot inline {@link #nextDoc}. */
  @Override
  public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    for (int doc = docID(); doc < upTo; doc = nextDoc()) {
      bits.set(doc - offset);
    }
  }
}
