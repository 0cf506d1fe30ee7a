package io.annotative.queries.internal.late;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.Values;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * What a segment's layers say about one term. The first use joins that with the term's indexed
 * postings into a {@link LateList}. Once it is filled, threads may share it.
 */
final class LateTerm {
  private final String field;
  private final BytesRef name;

  /** For each layer with the term: a document, the size of its list, the list, and so on. */
  private final List<ByteBuffersDataOutput> layers = new ArrayList<>(1);

  private int lastLayer = -1;
  private IntsRef hidden = new IntsRef();
  private volatile @Nullable LateList list;

  /** The documents that this speaks of, in order, or null for all. */
  private final int @Nullable [] docs;

  /** What holds for the other documents. */
  private @Nullable LateTerm under;

  LateTerm(String field, BytesRef name, int @Nullable [] docs) {
    this.field = field;
    this.name = name;
    this.docs = docs;
  }

  void add(int layer, int doc, BytesRef encoded) throws IOException {
    if (layer != lastLayer) {
      // Blocks start at 16 bytes, since a layer may have very many rare terms.
      layers.add(
          new ByteBuffersDataOutput(
              4,
              ByteBuffersDataOutput.DEFAULT_MAX_BITS_PER_BLOCK,
              ByteBuffersDataOutput.ALLOCATE_BB_ON_HEAP,
              ByteBuffersDataOutput.NO_REUSE));
      lastLayer = layer;
    }
    ByteBuffersDataOutput out = layers.get(layers.size() - 1);
    out.writeVInt(doc);
    out.writeVInt(encoded.length);
    out.writeBytes(encoded.bytes, encoded.offset, encoded.length);
  }

  /** Leaves out the indexed postings of these documents, which are sorted. */
  void hideIn(IntsRef docs) {
    hidden = docs;
  }

  /** Takes all documents but its own from a term that speaks of the whole segment. */
  void layOver(LateTerm whole) {
    under = whole;
  }

  LateList list(LeafReader segment) throws IOException {
    LateList known = list;
    return known != null ? known : join(segment);
  }

  private synchronized LateList join(LeafReader segment) throws IOException {
    LateList known = list;
    if (known == null) {
      Terms terms = Terms.getTerms(segment, field);
      LateList rest = under == null ? null : under.list(segment);
      Addresses addresses = rest == null ? Addresses.of(terms, segment.maxDoc()) : rest.addresses();
      HeapList own = joinIn(addresses, terms);
      if (own == null) {
        addresses = new Addresses.Wide(segment.maxDoc());
        own = Objects.requireNonNull(joinIn(addresses, terms));
        rest = rest == null ? null : rest.widened();
      }
      known =
          rest == null ? LateList.of(own, addresses) : rest.with(Objects.requireNonNull(docs), own);
      layers.clear();
      list = known;
    }
    return known;
  }

  /** Returns null if a span reaches past the addresses of its document. */
  private @Nullable HeapList joinIn(Addresses addresses, Terms terms) throws IOException {
    HeapList joined = indexed(addresses, terms.iterator());
    for (ByteBuffersDataOutput layer : layers) {
      BytesRef bytes = new BytesRef(layer.toArrayCopy());
      HeapList late = new HeapList();
      for (ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes); !in.eof(); ) {
        int doc = in.readVInt();
        BytesRef encoded = LayerFormat.slice(bytes, in);
        if (LayerFormat.readList(encoded, addresses.start(doc), late::add) > addresses.end(doc)) {
          return null;
        }
      }
      joined = joined.count() == 0 ? late : union(late, joined);
    }
    return joined;
  }

  private HeapList indexed(Addresses addresses, TermsEnum dictionary) throws IOException {
    HeapList indexed = new HeapList();
    if (dictionary.seekExact(name)) {
      SpanPayload span = new SpanPayload();
      PostingsEnum postings = dictionary.postings(null, PostingsEnum.PAYLOADS);
      for (int doc; (doc = nextOwn(postings)) != DocIdSetIterator.NO_MORE_DOCS; ) {
        boolean shown = Arrays.binarySearch(hidden.ints, 0, hidden.length, doc) < 0;
        for (int left = shown ? postings.freq() : 0; left > 0; left--) {
          long start = addresses.start(doc) + postings.nextPosition();
          span.read(postings.getPayload());
          long end = Math.min(start + span.length(), addresses.end(doc));
          indexed.add(start, end, span.kind(), span.bits());
        }
      }
    }
    return indexed;
  }

  private int nextOwn(PostingsEnum postings) throws IOException {
    int doc = postings.nextDoc();
    while (docs != null && doc != DocIdSetIterator.NO_MORE_DOCS) {
      int at = Arrays.binarySearch(docs, doc);
      if (at >= 0) {
        break;
      }
      doc = ~at == docs.length ? DocIdSetIterator.NO_MORE_DOCS : postings.advance(docs[~at]);
    }
    return doc;
  }

  private static HeapList union(HeapList preferred, HeapList other) throws IOException {
    HeapList union = new HeapList();
    Cursor first = preferred.cursor(true);
    Cursor second = other.cursor(true);
    first.nextBatch();
    second.nextBatch();
    while (!first.exhausted() || !second.exhausted()) {
      Cursor next = first.start() <= second.start() ? first : second;
      byte kind = next.valued ? next.kinds[next.index] : Values.NONE;
      union.add(next.start(), next.end(), kind, next.valued ? next.values[next.index] : 0);
      next.consume(1);
    }
    return union;
  }
}
