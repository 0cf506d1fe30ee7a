package io.annotative.plugins.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/**
 * A host's query taken apart, without what stands under a negation.
 *
 * @param gcl the {@code gcl} queries in it
 * @param others its greatest parts that hold none
 */
record QueryParts(List<GclQuery> gcl, List<Query> others) {
  static QueryParts of(Query root) {
    Set<Query> others = new LinkedHashSet<>();
    root.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            if (parent instanceof GclQuery) {
              return EMPTY_VISITOR;
            } else if (GclQuery.within(parent).isEmpty()) {
              others.add(parent);
              return EMPTY_VISITOR;
            }
            return super.getSubVisitor(occur, parent);
          }

          @Override
          public void consumeTerms(Query query, Term... terms) {
            others.add(query);
          }

          @Override
          public void consumeTermsMatching(
              Query query, String field, Supplier<ByteRunAutomaton> automaton) {
            others.add(query);
          }

          @Override
          public void visitLeaf(Query query) {
            others.add(query);
          }
        });
    return new QueryParts(GclQuery.within(root), List.copyOf(others));
  }
}
