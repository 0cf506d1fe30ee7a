package io.annotative.plugins.internal;

import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/**
 * Shows each prefix to another visitor as the empty term. A highlighter that learns of a prefix
 * gives up the postings' offsets and analyses the text again, where it finds no spans.
 */
final class PrefixesAsTerms extends QueryVisitor {
  private final QueryVisitor in;

  PrefixesAsTerms(QueryVisitor in) {
    this.in = in;
  }

  @Override
  public void consumeTermsMatching(Query query, String field, Supplier<ByteRunAutomaton> terms) {
    in.consumeTerms(query, new Term(field));
  }

  @Override
  public void consumeTerms(Query query, Term... terms) {
    in.consumeTerms(query, terms);
  }

  @Override
  public boolean acceptField(String field) {
    return in.acceptField(field);
  }

  @Override
  public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
    return new PrefixesAsTerms(in.getSubVisitor(occur, parent));
  }
}
