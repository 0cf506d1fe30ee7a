package io.annotative.queries;

import io.annotative.queries.internal.MajorWeight;
import io.annotative.queries.internal.Operators;
import io.annotative.query.Expr;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.BytesRef;

/** Shows a query's terms to a visitor, each under the occurrence that its operator implies. */
final class TermVisit {
  private final AnnotativeQuery query;

  TermVisit(AnnotativeQuery query) {
    this.query = query;
  }

  void visit(Expr expr, QueryVisitor visitor) {
    if (expr instanceof Expr.Feature feature) {
      visitor.consumeTerms(query, new Term(query.field(), feature.name()));
    } else if (expr instanceof Expr.Text text) {
      visitWords(text.text(), visitor);
    } else if (expr instanceof Expr.Prefix prefix) {
      BytesRef folded = new BytesRef(query.terms().words().feature(prefix.prefix()));
      visitor.consumeTermsMatching(query, query.field(), () -> MajorWeight.prefixAutomaton(folded));
    } else if (!(expr instanceof Expr.Window)) {
      visitOperands(expr, visitor);
    }
  }

  private void visitOperands(Expr expr, QueryVisitor parent) {
    boolean optional =
        expr instanceof Expr.Combination or && or.combinator() == Expr.Combinator.ONE_OF;
    QueryVisitor visitor =
        parent.getSubVisitor(
            optional ? BooleanClause.Occur.SHOULD : BooleanClause.Occur.MUST, query);
    List<Expr> operands = expr.operands();
    if (Operators.isNegated(expr)) {
      visit(operands.get(0), visitor);
      // Not MUST_NOT: a match may hold these terms, and a highlighter must keep them to find it.
      visit(operands.get(1), visitor.getSubVisitor(BooleanClause.Occur.SHOULD, query));
      return;
    }
    operands.forEach(operand -> visit(operand, visitor));
    if (expr instanceof Expr.WordsTest test) {
      visitWords(test.text(), visitor);
    }
  }

  private void visitWords(String text, QueryVisitor visitor) {
    List<String> words = query.terms().widest().split(text);
    Term[] terms = new Term[words.size()];
    Arrays.setAll(terms, i -> new Term(query.field(), words.get(i)));
    visitor.getSubVisitor(BooleanClause.Occur.MUST, query).consumeTerms(query, terms);
  }
}
