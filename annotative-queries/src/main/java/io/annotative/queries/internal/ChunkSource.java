package io.annotative.queries.internal;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.pattern.FeatureUnion;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.queries.internal.postings.Occurrences;
import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** The lists of a few documents, read from their postings into one address space. */
final class ChunkSource extends TermsSource {
  /** Positions and lengths are below 2^31, so each document fits with addresses to spare. */
  private static final int DOCUMENT_SHIFT = 33;

  private static final int HEAVY = 1 << 16;

  private final IdentityHashMap<Occurrences, PostingsEnum> opened;
  private final int[] docs;
  private final @Nullable Partition partition;
  private final IdentityHashMap<Occurrences, HeapList> lists = new IdentityHashMap<>();
  private final SpanPayload payload = new SpanPayload();
  private long limit;
  private long annotations;

  /** {@code opened} has the postings that the chunks before this one have read, and takes more. */
  ChunkSource(SegmentTerms terms, IdentityHashMap<Occurrences, PostingsEnum> opened, int[] docs)
      throws IOException {
    super(terms);
    this.opened = opened;
    this.docs = docs;
    if (terms.query.allowsPartition()) {
      long[] bases = new long[docs.length + 1];
      Arrays.setAll(bases, ChunkSource::base);
      this.partition = new Partition(bases);
      this.limit = partition.limit();
    } else {
      // Windows are listed as far as the annotations reach, which is known once all are read.
      this.partition = null;
      listsOf(terms.named());
      for (String prefix : terms.query.prefixes) {
        listsOf(terms.gathered(prefix));
      }
      for (TermSet pattern : terms.query.patterns) {
        listsOf(terms.patterns().gathered(pattern));
      }
    }
  }

  /** Returns the first address of the chunk's document with this index. */
  static long base(int index) {
    return (long) index << DOCUMENT_SHIFT;
  }

  /** Tells whether so much was read that the next chunk should have fewer documents. */
  boolean isHeavy() {
    return annotations > HEAVY;
  }

  @Override
  @Nullable AnnotationList listOf(Occurrences term) throws IOException {
    HeapList list = lists.get(term);
    if (list == null) {
      PostingsEnum postings = opened.get(term);
      if (postings == null) {
        postings = term.positions();
        opened.put(term, postings);
      }
      list = new HeapList();
      for (int i = 0; i < docs.length; i++) {
        QueryScope.tick();
        if ((postings.docID() < docs[i] ? postings.advance(docs[i]) : postings.docID())
            == docs[i]) {
          read(postings, term.hasPayloads(), base(i), list);
        }
      }
      annotations += list.count();
      lists.put(term, list);
    }
    return list.count() == 0 ? null : list;
  }

  private void read(PostingsEnum postings, boolean hasPayloads, long base, HeapList into)
      throws IOException {
    for (int left = postings.freq(); left > 0; left--) {
      if (left % Cursor.BATCH == 0) {
        QueryScope.checkBytes("a document's positions", into.ramBytesUsed());
      }
      long start = base + postings.nextPosition();
      payload.read(hasPayloads ? postings.getPayload() : null);
      into.add(start, start + payload.length(), payload.kind(), payload.bits());
      limit = Math.max(limit, start + payload.length() + 1);
    }
  }

  @Override
  public FeatureUnion featuresIn(TermSet pattern) throws IOException {
    return FeatureUnion.of(pattern.label(), membersOf(pattern), null, pattern.key());
  }

  @Override
  public long addressLimit() {
    return limit;
  }

  /** Lucene does not keep a field's length, but a record that a loader wrote has a span over it. */
  @Override
  public boolean holds(long address) throws IOException {
    boolean lengthKnown = terms.exact(FeatureNames.RECORD) != null;
    return address >= 0 && address < (lengthKnown ? limit : Integer.MAX_VALUE);
  }

  @Override
  public @Nullable Partition partition() {
    return partition;
  }

  @Override
  int documentId(int index) {
    return docs[index];
  }
}
