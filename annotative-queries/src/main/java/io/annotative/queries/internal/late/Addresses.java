package io.annotative.queries.internal.late;

import io.annotative.Annotation;
import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.list.Partition;
import io.annotative.queries.internal.postings.SpanTable;
import io.annotative.queries.internal.units.Units;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/** Where a segment's documents lie in the address space of a late list. */
sealed interface Addresses extends Units {
  /** Returns the field's own addresses if its format has them, and wide ones if not. */
  static Addresses of(Terms field, int maxDoc) throws IOException {
    TermsEnum terms = field.iterator();
    return terms.next() != null
            && terms.postings(null, PostingsEnum.PAYLOADS) instanceof ColumnarPostings own
        ? new Dense(own.partition())
        : new Wide(maxDoc);
  }

  /** Those of the annotative format, where a document ends at its last indexed position. */
  record Dense(Partition partition) implements Addresses {
    @Override
    public int count() {
      return partition.documents();
    }

    @Override
    public long start(int doc) {
      return partition.base(doc);
    }

    @Override
    public long end(int doc) {
      return partition.base(doc + 1) - 2;
    }

    @Override
    public int firstReaching(long address) {
      return partition.document(address + 1);
    }
  }

  /** Room for every possible position in each document. */
  record Wide(int count) implements Addresses {
    private static final int SHIFT = SpanTable.SHIFT;

    /** Checks that the addresses stay in range. */
    public Wide {
      if (count > Annotation.MAX_ADDRESS >>> SHIFT) {
        throw new IllegalStateException(
            "a segment with layers may have at most 2^28 documents, not " + count);
      }
    }

    @Override
    public long start(int doc) {
      return (long) doc << SHIFT;
    }

    @Override
    public long end(int doc) {
      return start(doc + 1) - 1;
    }

    @Override
    public int firstReaching(long address) {
      return (int) (address >>> SHIFT);
    }
  }
}
