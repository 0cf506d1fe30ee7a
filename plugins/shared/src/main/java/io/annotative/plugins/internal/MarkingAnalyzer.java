package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * Lets a highlighter that knows only terms mark the hits of {@code gcl} queries. While it analyses
 * a field's values, this adds a token of its own over each stretch to be marked, and {@link #query}
 * asks for that token. It belongs to one thread.
 */
public final class MarkingAnalyzer extends AnalyzerWrapper {
  /** Noncharacters, which no text holds. */
  private static final String MARK = "\uFDD0\uFDD1";

  private final Analyzer host;
  private final String field;
  private final List<GclQuery> queries;
  private final Query query;

  /** From the first position of each stretch to its last. They do not overlap. */
  private final NavigableMap<Integer, Integer> stretches = new TreeMap<>();

  private int position;

  /** Marks a field for the {@code gcl} queries inside a request's query. */
  public MarkingAnalyzer(Analyzer host, String field, Query request) {
    super(PER_FIELD_REUSE_STRATEGY);
    this.host = host;
    this.field = field;
    QueryParts parts = QueryParts.of(request);
    this.queries = parts.gcl().stream().filter(each -> each.marks(field)).toList();
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    parts.others().forEach(other -> any.add(other, BooleanClause.Occur.SHOULD));
    if (!queries.isEmpty()) {
      any.add(new TermQuery(new Term(field, MARK)), BooleanClause.Occur.SHOULD);
    }
    this.query = any.build();
  }

  /** Returns the query to highlight with: the marks, and the request's other parts. */
  public Query query() {
    return query;
  }

  /** Tells whether there can be marks, so that the highlighter must analyse the field. */
  public boolean hasMarks() {
    return !queries.isEmpty();
  }

  /** Finds the marks of the document whose values are analysed next, in their order. */
  public void moveTo(IndexSearcher searcher, LeafReaderContext leaf, int doc) throws IOException {
    stretches.clear();
    position = -1;
    for (GclQuery each : queries) {
      Matches matches =
          each.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1).matches(leaf, doc);
      MatchesIterator hits = matches == null ? null : matches.getMatches(field);
      while (hits != null && hits.next()) {
        MatchesIterator words = hits.getSubMatches();
        if (words == null) {
          add(hits);
        }
        while (words != null && words.next()) {
          add(words);
        }
      }
    }
  }

  private void add(MatchesIterator match) {
    int first = match.startPosition();
    int last = match.endPosition();
    for (Map.Entry<Integer, Integer> met;
        (met = stretches.floorEntry(last)) != null && met.getValue() >= first; ) {
      first = Math.min(first, met.getKey());
      last = Math.max(last, met.getValue());
      stretches.remove(met.getKey());
    }
    stretches.put(first, last);
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String name) {
    return host;
  }

  @Override
  protected TokenStreamComponents wrapComponents(String name, TokenStreamComponents parts) {
    return name.equals(field)
        ? new TokenStreamComponents(parts.getSource(), new Marker(parts.getTokenStream()))
        : parts;
  }

  /** Puts each mark after the last token of its stretch, where its offsets are known. */
  private final class Marker extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private @Nullable State waiting;
    private boolean exhausted;

    /** The last position of the stretch being read, or -1 outside one. */
    private int last = -1;

    private int start;
    private int end;

    Marker(TokenStream input) {
      super(input);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (waiting != null) {
        restoreState(waiting);
        waiting = null;
      } else {
        exhausted = exhausted || !input.incrementToken();
        position += exhausted ? 0 : increment.getPositionIncrement();
        if (last >= 0 && (exhausted || position > last)) {
          waiting = exhausted ? null : captureState();
          becomeMark();
          return true;
        }
      }
      if (!exhausted) {
        extendStretch();
      }
      return !exhausted;
    }

    private void becomeMark() {
      clearAttributes();
      term.append(MARK);
      increment.setPositionIncrement(0);
      offsets.setOffset(start, end);
      last = -1;
    }

    private void extendStretch() {
      Map.Entry<Integer, Integer> stretch = stretches.floorEntry(position);
      if (stretch != null && position <= stretch.getValue()) {
        start = last < 0 ? offsets.startOffset() : Math.min(start, offsets.startOffset());
        end = last < 0 ? offsets.endOffset() : Math.max(end, offsets.endOffset());
        last = stretch.getValue();
      }
    }

    @Override
    public void end() throws IOException {
      super.end();
      position += increment.getPositionIncrement() + getPositionIncrementGap(field);
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      waiting = null;
      exhausted = false;
      last = -1;
    }
  }
}
