package io.annotative.plugins.internal;

import io.annotative.queries.internal.Clauses;
import java.util.function.Supplier;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/**
 * Keeps features out of a finished query. The hosts' parsers make some patterns without asking the
 * field's type, and only this reaches those.
 */
public class WordQueries {
  private final WordsView view;

  /** Makes one for the fields of a view. */
  public WordQueries(WordsView view) {
    this.view = view;
  }

  /** Tells whether a query has a pattern that would meet features. */
  public final boolean leaks(Query query) {
    boolean[] found = {false};
    query.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return isSafe(parent) ? EMPTY_VISITOR : this;
          }

          @Override
          public void consumeTermsMatching(
              Query pattern, String field, Supplier<ByteRunAutomaton> terms) {
            found[0] |= !isSafe(pattern) && view.screens(field);
          }
        });
    return found[0];
  }

  /** Tells whether a query means to meet features, or has been kept from them already. */
  protected boolean isSafe(Query query) {
    return query instanceof GclQuery || query instanceof OverWords || WordPatterns.isExempt(query);
  }

  /** Returns the query with patterns that stand for words alone. */
  public final Query mend(Query query) {
    if (!leaks(query)) {
      return query;
    } else if (query instanceof MultiTermQuery) {
      return WordPatterns.of(query, view);
    } else if (query instanceof BoostQuery boosted) {
      return new BoostQuery(mend(boosted.getQuery()), boosted.getBoost());
    } else if (query instanceof ConstantScoreQuery constant) {
      return new ConstantScoreQuery(mend(constant.getQuery()));
    } else if (query instanceof DisjunctionMaxQuery best) {
      return new DisjunctionMaxQuery(
          best.getDisjuncts().stream().map(this::mend).toList(), best.getTieBreakerMultiplier());
    } else if (query instanceof BooleanQuery all) {
      BooleanQuery.Builder mended = new BooleanQuery.Builder();
      all.forEach(clause -> mended.add(mend(Clauses.query(clause)), Clauses.occur(clause)));
      return mended.setMinimumNumberShouldMatch(all.getMinimumNumberShouldMatch()).build();
    }
    return whole(query);
  }

  /** Returns a query that cannot be taken apart, made to read words alone. */
  public Query whole(Query query) {
    return new OverWords(query, view);
  }
}
