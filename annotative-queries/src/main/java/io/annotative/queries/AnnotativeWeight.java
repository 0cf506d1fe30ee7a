package io.annotative.queries;

import io.annotative.Annotation;
import io.annotative.internal.QueryScope;
import io.annotative.queries.internal.HitFinder;
import io.annotative.queries.internal.MajorWeight;
import io.annotative.queries.internal.SearchSupervisor;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.queries.internal.late.LayeredSegment;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** An {@link AnnotativeQuery} in one search. It uses no statistics and keeps no state. */
final class AnnotativeWeight extends MajorWeight {
  private static final int MAX_EXPLAINED_HITS = 10;

  private final AnnotativeQuery query;
  private final IndexSearcher searcher;

  /** Segments may be searched on other threads than the one that makes the weight. */
  private final List<QueryScope.Supervisor> contexts = QueryScope.supervisors();

  private final ScoreMode scoreMode;
  private final float boost;

  private AnnotativeWeight(
      AnnotativeQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.searcher = searcher;
    this.query = query;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  /**
   * Returns a plain {@link Weight}, so that the JVM verifies the query without loading this class.
   * On the wrong Lucene it cannot load, and the query must get far enough to say why.
   */
  static Weight of(
      AnnotativeQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new AnnotativeWeight(query, searcher, scoreMode, boost);
  }

  @Override
  protected SegmentQuery on(LeafReaderContext context) throws IOException {
    LeafReader segment = context.reader();
    return SegmentQuery.of(
        segment,
        query.field(),
        query.terms(),
        SearchSupervisor.scope(searcher, contexts, segment, query.field()));
  }

  @Override
  protected @Nullable Scorer scorer(SegmentQuery segment) throws IOException {
    Scoring scoring = scoreMode.needsScores() ? query.scoring() : Scoring.CONSTANT;
    HitFinder finder = segment.finder(scoring == Scoring.VALUE_SUM || scoring == Scoring.VALUE_MAX);
    if (finder == null) {
      return null;
    }
    return scoring == Scoring.CONSTANT
        ? constantScorer(boost, scoreMode, finder.twoPhase())
        : new HitScorer(this, finder, scoring, boost);
  }

  @Override
  protected @Nullable BulkScorer batches(SegmentQuery segment) {
    return scoreMode == ScoreMode.COMPLETE_NO_SCORES ? segment.bulkScorer() : null;
  }

  /** Only a lone term can be counted without a search. */
  @Override
  public int count(LeafReaderContext context) throws IOException {
    String term = query.terms().widest().loneTerm();
    LeafReader reader = context.reader();
    if (term == null || reader.hasDeletions()) {
      return -1;
    }
    Terms terms = SegmentQuery.positions(reader, query.field());
    TermsEnum dictionary = terms == null ? TermsEnum.EMPTY : terms.iterator();
    return dictionary.seekExact(new BytesRef(term)) ? dictionary.docFreq() : 0;
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    List<Annotation> hits = query.hitsIn(context.reader(), doc);
    if (hits.isEmpty()) {
      return Explanation.noMatch("no hit of " + query);
    }
    HitScore score = new HitScore(query.scoring(), boost);
    hits.forEach(hit -> score.add(hit.start(), hit.end(), hit.value()));
    return Explanation.match(
        score.take(),
        query
            + (boost == 1 ? "" : "^" + boost)
            + ", from "
            + hits.size()
            + (hits.size() == 1 ? " hit: " : " hits, beginning with: ")
            + hits.subList(0, Math.min(hits.size(), MAX_EXPLAINED_HITS)));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    DocumentMatches matches = new DocumentMatches(query, context.reader(), doc);
    return MatchesUtils.forField(query.field(), matches::iterator);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return LayeredSegment.isCacheable(context.reader(), query.field());
  }
}
