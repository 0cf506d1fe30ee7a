package io.annotative.codec.internal;

import io.annotative.internal.io.PageFile;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.StoredList;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A term's list seen as Lucene postings. Making one reads nothing, because a structural query only
 * passes through it on the way to {@link #list}.
 *
 * <p>If the term also has Lucene's postings, they supply the documents, frequencies and impacts,
 * and the list is read only in the documents whose positions are asked for.
 */
final class ListPostingsEnum extends BulkPostings implements ColumnarPostings {
  private final ListPostingsReader owner;
  private final FieldInfo field;
  private final FieldSpace space;
  private final int flags;
  private final boolean withPayloads;
  private final boolean withOffsets;
  private @Nullable Partition partition;
  private PageFile.@Nullable Reader file;
  private @Nullable Occurrences occurrences;

  // The term. The entry's fields are copied because the dictionary overwrites it.
  private int docFreq;
  private long count;
  private long position;
  private @Nullable AnnotationList list;
  private @Nullable BlockTermState stockEntry;

  // The walk over its documents.
  private @Nullable Cursor cursor;
  private int doc;
  private @Nullable PostingsEnum stock;

  /** Whether positions come straight from the cursor, with nothing to count or gather first. */
  private boolean direct;

  /** Whether the reading of the current document has begun, and if direct, from which address. */
  private boolean entered;

  private long base;

  ListPostingsEnum(ListPostingsReader owner, FieldInfo field, FieldSpace space, int flags) {
    this.owner = owner;
    this.field = field;
    this.space = space;
    this.flags = flags;
    this.withPayloads = field.hasPayloads() && featureRequested(flags, PAYLOADS);
    this.withOffsets = StockFormats.hasOffsets(field) && featureRequested(flags, OFFSETS);
  }

  boolean serves(ListPostingsReader reader, FieldInfo other, int otherFlags) {
    return owner == reader && field.number == other.number && flags == otherFlags;
  }

  ListPostingsEnum reset(ListTermState term) {
    this.docFreq = term.docFreq;
    this.count = term.totalTermFreq;
    this.position = term.position;
    this.list = term.inlined() ? singleton(term) : null;
    this.stockEntry = term.form == ListTermState.LIST_AND_STOCK ? term.copyOfStock() : null;
    this.direct = stockEntry != null && !withPayloads && !withOffsets;
    this.stock = null;
    this.cursor = null;
    this.doc = -1;
    return this;
  }

  /** Takes the documents from Lucene's impacts for the same term. */
  ListPostingsEnum withImpacts(ImpactsEnum impacts) {
    this.stock = impacts;
    return this;
  }

  private static AnnotationList singleton(ListTermState term) {
    HeapList one = new HeapList();
    one.add(term.address, term.address + term.length, term.kind, term.bits);
    return one;
  }

  @Override
  public AnnotationList list() throws IOException {
    if (list == null) {
      if (file == null) {
        file = space.lists().reader();
      }
      list = new StoredList(file, position, count, 0);
    }
    return list;
  }

  @Override
  public boolean minimal() throws IOException {
    return !(list() instanceof StoredList stored) || stored.minimal();
  }

  @Override
  public Partition partition() throws IOException {
    if (partition == null) {
      partition = space.partition();
    }
    return partition;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    if (stockEntry != null) {
      return arriveAt(stock().nextDoc());
    }
    return doc == NO_MORE_DOCS ? doc : advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    if (stockEntry != null) {
      return arriveAt(stock().advance(target));
    }
    Partition layout = partition();
    if (target >= layout.documents()) {
      return arriveAt(NO_MORE_DOCS);
    }
    Cursor at = cursor();
    at.seekStart(layout.base(target));
    return arriveAt(at.exhausted() ? NO_MORE_DOCS : layout.document(at.start()));
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    if (doc >= upTo) {
      return;
    }
    if (stockEntry != null) {
      copyDocuments(stock(), upTo, bits, offset);
      arriveAt(stock().docID());
      return;
    }
    bits.set(doc - offset);
    Partition layout = partition();
    long limit = layout.base(Math.min(upTo, layout.documents()));
    Cursor at = cursor();
    for (at.seekStart(layout.base(doc + 1)); at.start() < limit; ) {
      int next = layout.document(at.start());
      bits.set(next - offset);
      at.seekStart(layout.base(next + 1));
    }
    arriveAt(at.exhausted() ? NO_MORE_DOCS : layout.document(at.start()));
  }

  private int arriveAt(int next) {
    doc = next;
    entered = false;
    return next;
  }

  private PostingsEnum stock() throws IOException {
    if (stock == null) {
      stock = owner.stockPostings(field, Objects.requireNonNull(stockEntry), null, FREQS);
    }
    return stock;
  }

  private Cursor cursor() throws IOException {
    if (cursor == null && direct) {
      cursor = list().cursor(false);
    } else if (cursor == null) {
      occurrences = occurrences != null ? occurrences : new Occurrences();
      cursor = occurrences.open(list(), withPayloads, withOffsets);
    }
    return cursor;
  }

  /** Returns the current document's occurrences, which are read when first needed. */
  private Occurrences current() throws IOException {
    if (!entered) {
      Cursor at = cursor();
      Partition layout = partition();
      Objects.requireNonNull(occurrences).gather(at, layout.base(doc), layout.base(doc + 1));
      entered = true;
    }
    return Objects.requireNonNull(occurrences);
  }

  @Override
  public int freq() throws IOException {
    return stock != null ? stock.freq() : current().count();
  }

  @Override
  public int nextPosition() throws IOException {
    if (!direct) {
      return current().nextPosition();
    }
    Cursor at = cursor();
    if (entered) {
      at.consume(1);
    } else {
      entered = true;
      base = partition().base(doc);
      at.seekStart(base);
    }
    return (int) (at.start() - base);
  }

  @Override
  public int startOffset() throws IOException {
    return withOffsets ? current().startOffset() : -1;
  }

  @Override
  public int endOffset() throws IOException {
    return withOffsets ? current().endOffset() : -1;
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return withPayloads ? current().payload() : null;
  }

  @Override
  public long cost() {
    return docFreq;
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    if (stock instanceof ImpactsEnum impacts) {
      impacts.advanceShallow(target);
    }
  }

  @Override
  public Impacts getImpacts() throws IOException {
    if (stock instanceof ImpactsEnum impacts) {
      return impacts.getImpacts();
    }
    return new FlatImpacts((int) Math.min(Integer.MAX_VALUE, count - docFreq + 1));
  }
}
