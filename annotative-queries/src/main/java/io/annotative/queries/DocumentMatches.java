package io.annotative.queries;

import io.annotative.Annotation;
import io.annotative.internal.plan.WindowUse;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.queries.internal.TermOffsets;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * One document's hits as Lucene's matches. A hit's sub-matches are the words that make it a hit: in
 * {@code <s> CONTAINING "to be"} the two words of each such phrase, and no other "to".
 */
final class DocumentMatches {
  private static final Comparator<Annotation> BY_POSITION =
      Comparator.comparingLong(Annotation::start).thenComparingLong(Annotation::end);

  private final AnnotativeQuery query;
  private final LeafReader reader;
  private final int doc;
  private final Map<Expr, List<Annotation>> hitsOfParts = new HashMap<>();
  private @Nullable TermOffsets offsets;

  DocumentMatches(AnnotativeQuery query, LeafReader reader, int doc) {
    this.query = query;
    this.reader = reader;
    this.doc = doc;
  }

  /** Returns an iterator over the hits, or null if there are none. */
  @Nullable MatchesIterator iterator() throws IOException {
    List<Annotation> hits = new ArrayList<>(hitsOf(query.expr()));
    hits.sort(BY_POSITION);
    return hits.isEmpty() ? null : new Intervals(hits, true);
  }

  private List<Annotation> hitsOf(Expr part) throws IOException {
    List<Annotation> hits = hitsOfParts.get(part);
    if (hits == null) {
      hits =
          WindowUse.finite(part)
              ? SegmentQuery.of(reader, query.field(), part, query.terms().words()).hitsIn(doc)
              : List.of();
      hitsOfParts.put(part, hits);
    }
    return hits;
  }

  /** Adds the words that make {@code hit} a hit of {@code part}. */
  private void addWords(Expr part, Annotation hit, Set<Annotation> words) throws IOException {
    if (part instanceof Expr.Text) {
      for (long position = hit.start(); position <= hit.end(); position++) {
        words.add(new Annotation(position, position));
      }
    } else if (part instanceof Expr.Prefix
        || (part instanceof Expr.Feature feature && query.terms().isWord(feature.name()))) {
      words.add(new Annotation(hit.start(), hit.end()));
    } else if (part instanceof Expr.Combination) {
      for (Expr operand : part.operands()) {
        addWordsInside(operand, hit, words);
      }
    } else if (!part.operands().isEmpty() && !(part instanceof Expr.Link)) {
      addWords(part.operands().get(0), hit, words);
      if (part instanceof Expr.WordsTest test) {
        addWordsInside(Expr.text(test.text()), hit, words);
      } else if (part instanceof Expr.Filter filter
          && filter.relation() == Expr.Relation.CONTAINING
          && !filter.negated()) {
        addWordsInside(filter.right(), hit, words);
      }
    }
  }

  private void addWordsInside(Expr part, Annotation outer, Set<Annotation> words)
      throws IOException {
    List<Annotation> hits = hitsOf(part);
    int first =
        ~Collections.binarySearch(hits, outer, (hit, key) -> hit.start() < key.start() ? -1 : 1);
    for (int i = first; i < hits.size() && hits.get(i).start() <= outer.end(); i++) {
      if (outer.contains(hits.get(i))) {
        addWords(part, hits.get(i), words);
      }
    }
  }

  private TermOffsets offsets() throws IOException {
    if (offsets == null) {
      offsets = new TermOffsets(reader.terms(query.field()), query.terms(), doc);
    }
    return offsets;
  }

  private final class Intervals implements MatchesIterator {
    private final List<Annotation> intervals;
    private final boolean areHits;
    private int index = -1;

    Intervals(List<Annotation> intervals, boolean areHits) {
      this.intervals = intervals;
      this.areHits = areHits;
    }

    @Override
    public boolean next() {
      return ++index < intervals.size();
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

    @Override
    public @Nullable MatchesIterator getSubMatches() throws IOException {
      Set<Annotation> words = new TreeSet<>(BY_POSITION);
      if (areHits) {
        addWords(query.expr(), intervals.get(index), words);
      }
      return words.isEmpty() ? null : new Intervals(List.copyOf(words), false);
    }

    @Override
    public Query getQuery() {
      return query;
    }
  }
}
