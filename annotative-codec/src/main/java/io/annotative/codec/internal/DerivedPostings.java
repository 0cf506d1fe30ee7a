package io.annotative.codec.internal;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents, frequencies and positions of a term that has only its list.
 *
 * <p>Finding an address's document usually misses the processor's cache. A batch of addresses is
 * therefore looked up at once, so that the misses overlap.
 */
final class DerivedPostings extends ListPostings {
  private @Nullable Cursor cursor;

  /** Whether the list goes on after the batch. */
  private boolean more;

  // The batch, which holds whole documents. Document i has the addresses from firsts[i] on.
  private long[] addresses = LongsRef.EMPTY_LONGS;
  private int[] docs = IntsRef.EMPTY_INTS;
  private int[] firsts = IntsRef.EMPTY_INTS;
  private int size;

  private int index;
  private int positionsRead;
  private long[] bases = LongsRef.EMPTY_LONGS;

  /** Whether {@link #addresses} now count from the starts of their documents. */
  private boolean positioned;

  DerivedPostings(FieldSpace space) {
    super(space);
  }

  @Override
  ListPostings reset(ListTermState entry) {
    cursor = null;
    more = true;
    size = index = 0;
    return super.reset(entry);
  }

  @Override
  public int nextDoc() throws IOException {
    positionsRead = 0;
    doc = ++index < size ? docs[index] : refill(doc + 1);
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    positionsRead = 0;
    if ((size == 0 || docs[size - 1] < target)
        && (refill(target) == NO_MORE_DOCS || docs[size - 1] < target)) {
      doc = NO_MORE_DOCS;
      return doc;
    }
    int at = index;
    while (docs[at] < target) {
      at++;
    }
    index = at;
    doc = docs[at];
    return doc;
  }

  @Override
  public int freq() {
    return firsts[index + 1] - firsts[index];
  }

  @Override
  public int nextPosition() throws IOException {
    if (!positioned) {
      toPositions();
    }
    return (int) addresses[firsts[index] + positionsRead++];
  }

  /**
   * Turns the rest of the batch's addresses into positions, all at once so that the misses overlap.
   */
  private void toPositions() throws IOException {
    Partition layout = partition();
    bases = ArrayUtil.growNoCopy(bases, size);
    for (int i = index; i < size; i++) {
      bases[i] = layout.base(docs[i]);
    }
    for (int i = index; i < size; i++) {
      for (int at = firsts[i]; at < firsts[i + 1]; at++) {
        addresses[at] -= bases[i];
      }
    }
    positioned = true;
  }

  /**
   * Reads the next batch, and returns its first document. Documents before the target are left out,
   * unless the batch is the whole list.
   */
  private int refill(int target) throws IOException {
    size = index = 0;
    if (!more) {
      return NO_MORE_DOCS;
    }
    Partition layout = partition(Math.min(Cursor.BATCH, term.totalTermFreq));
    int count =
        term.totalTermFreq <= space.format().blockSize() ? readAll() : readFrom(target, layout);
    if (count == 0) {
      return NO_MORE_DOCS;
    }
    group(count, layout);
    return docs[0];
  }

  private int readAll() throws IOException {
    more = false;
    int count = (int) term.totalTermFreq;
    addresses = ArrayUtil.growNoCopy(addresses, count);
    if (term.inlined()) {
      addresses[0] = term.address;
    } else {
      starts().readAll(addresses);
    }
    return count;
  }

  private int readFrom(int target, Partition layout) throws IOException {
    Cursor at = cursor != null ? cursor : list().cursor(false);
    cursor = at;
    at.seekStart(layout.base(Math.min(target, layout.documents())));
    int count = 0;
    if (!at.exhausted()) {
      long limit = layout.base(layout.document(at.starts[at.size - 1]) + 1);
      while (at.start() < limit) {
        addresses = ArrayUtil.grow(addresses, count + at.size - at.index);
        int to = at.index;
        while (to < at.size && at.starts[to] < limit) {
          addresses[count++] = at.starts[to++];
        }
        at.consume(to - at.index);
      }
    }
    more = !at.exhausted();
    return count;
  }

  /** Neither loop branches on what it loads. */
  private void group(int count, Partition layout) {
    if (docs.length < count) {
      docs = new int[count];
      firsts = new int[count + 1];
    }
    int[] found = docs;
    for (int i = 0; i < count; i++) {
      found[i] = layout.document(addresses[i]);
    }
    int distinct = 0;
    for (int i = 0, previous = -1; i < count; i++) {
      int next = found[i];
      found[distinct] = next;
      firsts[distinct] = i;
      distinct += (previous - next) >>> 31;
      previous = next;
    }
    firsts[distinct] = count;
    size = distinct;
    positioned = false;
  }
}
