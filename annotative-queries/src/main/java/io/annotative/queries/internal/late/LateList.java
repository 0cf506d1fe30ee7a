package io.annotative.queries.internal.late;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Shape;
import io.annotative.internal.list.SpanBitmap;
import io.annotative.internal.list.SplicedList;
import io.annotative.queries.internal.postings.SpanTable;
import io.annotative.queries.internal.units.UnitPostings;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * A term's annotations in one segment, late and indexed together. Over dense addresses its postings
 * offer it to the query's fast path, as the annotative format's do. Threads may share it.
 */
final class LateList implements AnnotationList {
  /** With starts further apart than this, on average, a bit scan reads too many words. */
  private static final int MAX_GAP_FOR_BITMAP = 128;

  /** One look-up in a bitmap saves about the time that it takes to put so many spans into it. */
  private static final int SPANS_PER_LOOK_UP = 4;

  private final AnnotationList list;
  private final Addresses addresses;
  private final int documents;
  private final long count;
  private final long first;
  private final long last;
  private final AtomicLong lookUpsSoFar = new AtomicLong();
  private volatile @Nullable SpanBitmap bitmap;
  private volatile @Nullable LateList widened;
  private volatile @Nullable SpanTable table;

  private LateList(AnnotationList list, Addresses addresses, int documents) throws IOException {
    this.list = list;
    this.addresses = addresses;
    this.documents = documents;
    this.count = list.count();
    this.first = list.hopper().tau(0).start();
    this.last = list.hopper().tauBack(Annotation.MAX_ADDRESS).end();
  }

  static LateList of(HeapList list, Addresses addresses) throws IOException {
    return new LateList(list, addresses, countDocuments(list, addresses));
  }

  private static int countDocuments(HeapList list, Addresses addresses) throws IOException {
    int counted = 0;
    Cursor cursor = list.cursor(false);
    for (cursor.nextBatch(); !cursor.exhausted(); counted++) {
      cursor.seekStart(addresses.end(addresses.firstReaching(cursor.end())) + 1);
    }
    return counted;
  }

  /**
   * Returns a list in which some documents, given in order, have the annotations of {@code patch}
   * instead. Nothing is copied. This list must have come from {@link #of}.
   */
  LateList with(int[] docs, HeapList patch) throws IOException {
    long[] from = Arrays.stream(docs).mapToLong(addresses::start).toArray();
    long[] to = Arrays.stream(docs).mapToLong(addresses::end).toArray();
    int kept = documents;
    Hopper old = list.hopper();
    for (int i = 0; i < docs.length; i++) {
      kept -= old.tau(from[i]).start() <= to[i] ? 1 : 0;
    }
    return new LateList(
        new SplicedList((HeapList) list, from, to, patch),
        addresses,
        kept + countDocuments(patch, addresses));
  }

  /** Returns the same annotations over addresses with room for any position. */
  LateList widened() throws IOException {
    LateList known = widened;
    if (known == null) {
      Addresses wide = new Addresses.Wide(addresses.count());
      HeapList moved = new HeapList();
      for (Cursor from = list.cursor(true); from.nextBatch(); ) {
        for (int i = 0; i < from.size; i++) {
          int doc = addresses.firstReaching(from.ends[i]);
          long shift = wide.start(doc) - addresses.start(doc);
          moved.add(from.starts[i] + shift, from.ends[i] + shift, from.kinds[i], from.values[i]);
        }
      }
      known = new LateList(moved, wide, documents);
      widened = known;
    }
    return known;
  }

  Addresses addresses() {
    return addresses;
  }

  int documents() {
    return documents;
  }

  PostingsEnum postings() throws IOException {
    if (addresses instanceof Addresses.Wide
        && list instanceof HeapList whole
        && SpanTable.suits(count, addresses.count())) {
      SpanTable known = table != null ? table : new SpanTable(whole, documents, addresses.count());
      table = known;
      return known.postings();
    }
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
    return count;
  }

  @Override
  public Cursor cursor(boolean withValues) throws IOException {
    return list.cursor(withValues);
  }

  @Override
  public Hopper hopper() throws IOException {
    return list.hopper();
  }

  /** The bitmap waits until queries would have repaid it, since each change needs a new one. */
  @Override
  public @Nullable SpanBitmap bitmap(long lookUps) throws IOException {
    SpanBitmap known = bitmap;
    Shape shape = shape();
    if (known == null
        && shape.disjoint()
        && !shape.points()
        && count > 0
        && (last - first) / count <= MAX_GAP_FOR_BITMAP
        && lookUpsSoFar.addAndGet(Math.min(lookUps, count)) >= count / SPANS_PER_LOOK_UP) {
      known = new SpanBitmap(cursor(false), first, last);
      bitmap = known;
    }
    return known;
  }

  private final class DensePostings extends UnitPostings implements ColumnarPostings {
    private final Partition partition;

    DensePostings(Partition partition) throws IOException {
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
