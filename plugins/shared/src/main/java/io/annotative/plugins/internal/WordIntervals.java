package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.intervals.IntervalIterator;
import org.apache.lucene.queries.intervals.IntervalMatchesIterator;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/** The intervals of a pattern, without those of the features that it would meet. */
public final class WordIntervals extends IntervalsSource {
  private final IntervalsSource in;
  private final WordsView view;

  /** Wraps the host's source for a pattern. */
  public WordIntervals(IntervalsSource in, WordsView view) {
    this.in = in;
    this.view = view;
  }

  @Override
  public @Nullable IntervalIterator intervals(String field, LeafReaderContext leaf)
      throws IOException {
    return in.intervals(field, view.of(leaf));
  }

  @Override
  public @Nullable IntervalMatchesIterator matches(String field, LeafReaderContext leaf, int doc)
      throws IOException {
    return in.matches(field, view.of(leaf), doc);
  }

  @Override
  public void visit(String field, QueryVisitor visitor) {
    in.visit(field, visitor);
  }

  @Override
  public int minExtent() {
    return in.minExtent();
  }

  @Override
  public Collection<IntervalsSource> pullUpDisjunctions() {
    return List.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordIntervals that && in.equals(that.in);
  }

  @Override
  public int hashCode() {
    return ~in.hashCode();
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
