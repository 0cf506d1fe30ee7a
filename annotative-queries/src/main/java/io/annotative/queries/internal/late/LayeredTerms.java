package io.annotative.queries.internal.late;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** A field's indexed terms and its late ones. The totals are those of the indexed terms. */
final class LayeredTerms extends Terms {
  private final LeafReader segment;
  private final @Nullable Terms indexed;
  private final LateField late;

  LayeredTerms(LeafReader segment, @Nullable Terms indexed, LateField late) {
    this.segment = segment;
    this.indexed = indexed;
    this.late = late;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    TermsEnum terms = indexed == null ? TermsEnum.EMPTY : indexed.iterator();
    return new LayeredTermsEnum(segment, terms, late, term -> true);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton automaton, @Nullable BytesRef after)
      throws IOException {
    ByteRunAutomaton accepted = automaton.runAutomaton;
    if (accepted == null) {
      return super.intersect(automaton, after);
    }
    TermsEnum terms = indexed == null ? TermsEnum.EMPTY : indexed.intersect(automaton, after);
    return new LayeredTermsEnum(
        segment,
        terms,
        late,
        term ->
            (after == null || term.compareTo(after) > 0)
                && accepted.run(term.bytes, term.offset, term.length));
  }

  @Override
  public long size() {
    return -1;
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return indexed == null ? segment.maxDoc() : indexed.getSumTotalTermFreq();
  }

  @Override
  public long getSumDocFreq() throws IOException {
    return indexed == null ? segment.maxDoc() : indexed.getSumDocFreq();
  }

  /** A field with late terms alone counts as one token in each document, since 0 is not allowed. */
  @Override
  public int getDocCount() throws IOException {
    return indexed == null ? segment.maxDoc() : indexed.getDocCount();
  }

  @Override
  public boolean hasFreqs() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return indexed != null && indexed.hasOffsets();
  }

  @Override
  public boolean hasPositions() {
    return true;
  }

  @Override
  public boolean hasPayloads() {
    return true;
  }
}
