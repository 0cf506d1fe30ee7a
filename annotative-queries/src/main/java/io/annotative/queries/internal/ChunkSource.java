package io.annotative.queries.internal;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lists of a few documents, read from their postings into one address space. */
final class ChunkSource implements ListSource {
  /** Positions and lengths are below 2^31, so each document fits with addresses to spare. */
  private static final int DOCUMENT_SHIFT = 33;

  private static final int HEAVY = 1 << 16;

  private final QueryTerms query;
  private final TermLookup<Occurrences> terms;
  private final int[] docs;
  private final @Nullable Partition partition;
  private final IdentityHashMap<Occurrences, HeapList> lists = new IdentityHashMap<>();
  private long limit;
  private long annotations;

  ChunkSource(QueryTerms query, TermLookup<Occurrences> terms, int[] docs) throws IOException {
    this.query = query;
    this.terms = terms;
    this.docs = docs;
    if (query.allowsPartition()) {
      long[] bases = new long[docs.length + 1];
      Arrays.setAll(bases, ChunkSource::base);
      this.partition = new Partition(bases);
      this.limit = partition.limit();
    } else {
      // Windows are listed as far as the annotations reach, which is known once all are read.
      this.partition = null;
      for (Occurrences term : terms.all()) {
        read(term);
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

  private @Nullable HeapList read(Occurrences term) throws IOException {
    HeapList list = lists.get(term);
    if (list == null) {
      list = new HeapList();
      for (int i = 0; i < docs.length; i++) {
        limit = Math.max(limit, term.read(docs[i], base(i), list) + 1);
      }
      annotations += list.count();
      lists.put(term, list);
    }
    return list.count() == 0 ? null : list;
  }

  private List<AnnotationList> readAll(List<Occurrences> terms) throws IOException {
    List<AnnotationList> read = new ArrayList<>();
    for (Occurrences term : terms) {
      HeapList list = read(term);
      if (list != null) {
        read.add(list);
      }
    }
    return read;
  }

  @Override
  public Words words() {
    return query.words();
  }

  @Override
  public List<String> split(String text) {
    return query.split(text);
  }

  @Override
  public @Nullable AnnotationList list(String name) throws IOException {
    Occurrences term = terms.exact(name);
    return term == null ? null : read(term);
  }

  @Override
  public List<AnnotationList> levels(String feature) throws IOException {
    return readAll(terms.levels(feature));
  }

  @Override
  public List<AnnotationList> wordsWithPrefix(String prefix) throws IOException {
    return readAll(terms.prefixed(prefix));
  }

  @Override
  public long addressLimit() {
    return limit;
  }

  /** Lucene does not keep a field's length, but a record that a loader wrote has a span over it. */
  @Override
  public boolean holds(long address) {
    boolean lengthKnown = terms.exact(FeatureNames.RECORD) != null;
    return address >= 0 && address < (lengthKnown ? limit : Integer.MAX_VALUE);
  }

  @Override
  public @Nullable Partition partition() {
    return partition;
  }
}
