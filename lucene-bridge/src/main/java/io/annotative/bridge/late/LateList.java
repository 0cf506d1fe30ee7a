package io.annotative.bridge.late;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.bridge.internal.UnitPostings;
import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Shape;
import io.annotative.internal.list.SpanBitmap;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * A term's annotations in one segment, late and indexed together. Over dense addresses its postings
 * offer it to the query's fast path, as the annotative format's do. Threads may share it.
 */
final class LateList implements AnnotationList {
  /** With starts further apart than this, on average, a bit scan reads too many words. */
  private static final int MAX_GAP_FOR_BITMAP = 128;

  private final HeapList list;
  private final Addresses addresses;
  private final int documents;
  private final long first;
  private final long last;
  private volatile @Nullable SpanBitmap bitmap;

  LateList(HeapList list, Addresses addresses) throws IOException {
    this.list = list;
    this.addresses = addresses;
    this.first = list.hopper().tau(0).start();
    this.last = list.hopper().tauBack(Annotation.MAX_ADDRESS).end();
    int counted = 0;
    Cursor cursor = list.cursor(false);
    for (cursor.nextBatch(); !cursor.exhausted(); counted++) {
      cursor.seekStart(addresses.end(addresses.firstReaching(cursor.end())) + 1);
    }
    this.documents = counted;
  }

  int documents() {
    return documents;
  }

  PostingsEnum postings() {
    return addresses instanceof Addresses.Dense dense
        ? new DensePostings(dense.partition())
        : new UnitPostings(list.cursor(true), addresses, UnitPostings.Reading.PLAIN, documents);
  }

  @Override
  public Shape shape() {
    return list.shape();
  }

  @Override
  public long count() {
    return list.count();
  }

  @Override
  public Cursor cursor(boolean withValues) {
    return list.cursor(withValues);
  }

  @Override
  public Hopper hopper() {
    return list.hopper();
  }

  @Override
  public @Nullable SpanBitmap bitmap(long lookUps) throws IOException {
    SpanBitmap known = bitmap;
    Shape shape = shape();
    if (known == null
        && shape.disjoint()
        && !shape.points()
        && (last - first) / count() <= MAX_GAP_FOR_BITMAP) {
      known = new SpanBitmap(cursor(false), first, last);
      bitmap = known;
    }
    return known;
  }

  private final class DensePostings extends UnitPostings implements ColumnarPostings {
    private final Partition partition;

    DensePostings(Partition partition) {
      super(list.cursor(true), addresses, Reading.PLAIN, documents);
      this.partition = partition;
    }

    @Override
    public AnnotationList list() {
      return LateList.this;
    }

    @Override
    public boolean minimal() {
      return true;
    }

    @Override
    public Partition partition() {
      return partition;
    }
  }
}
