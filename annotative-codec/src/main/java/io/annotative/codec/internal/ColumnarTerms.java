package io.annotative.codec.internal;

import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** The terms of a field with positions. A merge that meets this class can reuse its extents. */
final class ColumnarTerms extends FilterLeafReader.FilterTerms {
  private final FieldSpace space;

  ColumnarTerms(Terms dictionary, FieldSpace space) {
    super(dictionary);
    this.space = space;
  }

  Partition partition() throws IOException {
    return space.partition();
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton automaton, BytesRef after) throws IOException {
    return in.intersect(automaton, after);
  }

  @Override
  public BytesRef getMin() throws IOException {
    return in.getMin();
  }

  @Override
  public BytesRef getMax() throws IOException {
    return in.getMax();
  }
}
