package io.annotative.bridge.internal;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/** Some of a {@link Vocabulary}'s terms as an indexed field with norms. */
public final class UnitField extends Terms {
  private final Vocabulary vocabulary;
  private final List<Vocabulary.Entry> entries;
  private final FixedBitSet documents;
  private final int[] lengths;
  private final boolean payloads;
  private final int documentCount;
  private final long sumOfDocuments;
  private final long sumOfOccurrences;

  UnitField(
      Vocabulary vocabulary,
      List<Vocabulary.Entry> entries,
      FixedBitSet documents,
      int[] lengths,
      boolean payloads) {
    this.vocabulary = vocabulary;
    this.entries = entries;
    this.documents = documents;
    this.lengths = lengths;
    this.payloads = payloads;
    this.documentCount = documents.cardinality();
    this.sumOfDocuments = entries.stream().mapToLong(Vocabulary.Entry::documents).sum();
    this.sumOfOccurrences = entries.stream().mapToLong(Vocabulary.Entry::occurrences).sum();
  }

  /** Returns a document's number of words as Lucene's similarities encode it; 0 means no terms. */
  long norm(int doc) {
    return documents.get(doc) ? SmallFloat.intToByte4(Math.max(1, lengths[doc])) : 0;
  }

  @Override
  public TermsEnum iterator() {
    return new Walk();
  }

  @Override
  public long size() {
    return entries.size();
  }

  @Override
  public long getSumTotalTermFreq() {
    return sumOfOccurrences;
  }

  @Override
  public long getSumDocFreq() {
    return sumOfDocuments;
  }

  @Override
  public int getDocCount() {
    return documentCount;
  }

  @Override
  public boolean hasFreqs() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return true;
  }

  @Override
  public boolean hasPayloads() {
    return payloads;
  }

  private final class Walk extends BaseTermsEnum {
    private int at = -1;

    @Override
    public SeekStatus seekCeil(BytesRef term) {
      int found =
          Collections.binarySearch(
              entries,
              new Vocabulary.Entry(term, "", 0, 0, 0),
              Comparator.comparing(Vocabulary.Entry::term));
      at = found < 0 ? -found - 1 : found;
      return found >= 0
          ? SeekStatus.FOUND
          : at == entries.size() ? SeekStatus.END : SeekStatus.NOT_FOUND;
    }

    @Override
    public void seekExact(long ord) {
      at = Math.toIntExact(ord);
    }

    @Override
    public long ord() {
      return at;
    }

    @Override
    public @Nullable BytesRef next() {
      at = Math.min(at + 1, entries.size());
      return at == entries.size() ? null : term();
    }

    @Override
    public BytesRef term() {
      return entries.get(at).term();
    }

    @Override
    public int docFreq() {
      return entries.get(at).documents();
    }

    @Override
    public long totalTermFreq() {
      return entries.get(at).occurrences();
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
      boolean values = payloads && PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
      return vocabulary.postings(entries.get(at), values);
    }

    @Override
    public ImpactsEnum impacts(int flags) throws IOException {
      return new SlowImpactsEnum(postings(null, flags));
    }
  }
}
