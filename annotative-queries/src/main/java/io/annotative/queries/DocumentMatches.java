package io.annotative.queries;

import io.annotative.Annotation;
import io.annotative.queries.internal.QueryTerms;
import io.annotative.queries.internal.TermOffsets;
import io.annotative.queries.internal.late.LayeredSegment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** One document's hits as Lucene's matches, with their {@link Witnesses} as sub-matches. */
final class DocumentMatches {
  private static final Comparator<Annotation> BY_POSITION =
      Comparator.comparingLong(Annotation::start).thenComparingLong(Annotation::end);

  private final AnnotativeQuery query;
  private final QueryTerms terms;
  private final LeafReader reader;
  private final int doc;
  private final Witnesses witnesses;
  private @Nullable TermOffsets offsets;

  DocumentMatches(AnnotativeQuery query, LeafReader segment, int doc) throws IOException {
    this.query = query;
    this.reader = LayeredSegment.forDocument(segment, query.field(), doc);
    this.doc = doc;
    this.terms = query.terms().in(reader.terms(query.field()));
    this.witnesses = new Witnesses(query.field(), terms, reader, doc);
  }

  /** Returns an iterator over the hits, or null if there are none. */
  @Nullable MatchesIterator iterator() throws IOException {
    List<Annotation> hits = new ArrayList<>(witnesses.hitsOf(terms.expr()));
    hits.sort(BY_POSITION);
    return hits.isEmpty() ? null : new Intervals(hits, true);
  }

  private TermOffsets offsets() throws IOException {
    if (offsets == null) {
      offsets = new TermOffsets(reader.terms(query.field()), terms, doc);
    }
    return offsets;
  }

  private final class Intervals implements MatchesIterator {
    private final List<Annotation> intervals;
    private final boolean areHits;
    private int index = -1;

    /** The last hit whose words have been given as sub-matches. */
    private int given = -1;

    Intervals(List<Annotation> intervals, boolean areHits) {
      this.intervals = intervals;
      this.areHits = areHits;
    }

    @Override
    public boolean next() {
      index = Math.max(index, given) + 1;
      return index < intervals.size();
    }

    @Override
    public int startPosition() {
      return (int) Math.min(Integer.MAX_VALUE, intervals.get(index).start());
    }

    @Override
    public int endPosition() {
      return (int) Math.min(Integer.MAX_VALUE, intervals.get(index).end());
    }

    @Override
    public int startOffset() throws IOException {
      return offsets().start(intervals.get(index));
    }

    @Override
    public int endOffset() throws IOException {
      return offsets().end(intervals.get(index));
    }

    /**
     * UnifiedHighlighter marks a whole match if it starts before the first sub-match of the one
     * before it. So such hits, which only overlapping spans give, hand their words to this one and
     * are skipped.
     */
    @Override
    public @Nullable MatchesIterator getSubMatches() throws IOException {
      NavigableSet<Annotation> words = areHits ? wordsOf(index) : Collections.emptyNavigableSet();
      if (words.isEmpty()) {
        return null;
      }
      given = index;
      while (given + 1 < intervals.size()
          && intervals.get(given + 1).start() <= words.first().start()) {
        Set<Annotation> more = wordsOf(++given);
        words.addAll(more.isEmpty() ? Set.of(intervals.get(given)) : more);
      }
      return new Intervals(List.copyOf(words), false);
    }

    private NavigableSet<Annotation> wordsOf(int hit) throws IOException {
      NavigableSet<Annotation> words = new TreeSet<>(BY_POSITION);
      witnesses.addWords(terms.expr(), intervals.get(hit), words);
      return words;
    }

    @Override
    public Query getQuery() {
      return query;
    }
  }
}
