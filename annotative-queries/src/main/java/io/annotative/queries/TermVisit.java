package io.annotative.queries;

import io.annotative.internal.exact.TextShapes;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.plan.Nodes;
import io.annotative.queries.internal.MajorWeight;
import io.annotative.queries.internal.QueryTerms;
import io.annotative.query.BareName;
import io.annotative.query.Capture;
import io.annotative.query.Expr;
import io.annotative.query.ExprVisitor;
import io.annotative.query.Extremes;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.PointingInto;
import io.annotative.query.Repetition;
import io.annotative.query.TermPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/** Shows a query's terms to a visitor, each under the occurrence that its operator implies. */
final class TermVisit implements ExprVisitor<QueryVisitor, RuntimeException> {
  private final AnnotativeQuery query;
  private final QueryTerms reading;
  private final QueryVisitor visitor;

  private TermVisit(AnnotativeQuery query, QueryTerms reading, QueryVisitor visitor) {
    this.query = query;
    this.reading = reading;
    this.visitor = visitor;
  }

  /** Visits a part of the query, and returns the visitor that took its operands. */
  static QueryVisitor visit(
      AnnotativeQuery query, QueryTerms reading, Expr part, QueryVisitor visitor) {
    return part.accept(new TermVisit(query, reading, visitor));
  }

  @Override
  public QueryVisitor feature(Expr.Feature feature) {
    visitor.consumeTerms(query, new Term(query.field(), feature.name()));
    return visitor;
  }

  @Override
  public QueryVisitor text(Expr.Text text) {
    List<String> words = reading.widest().split(text.text());
    Term[] terms = new Term[words.size()];
    Arrays.setAll(terms, i -> new Term(query.field(), words.get(i)));
    visitor.getSubVisitor(BooleanClause.Occur.MUST, query).consumeTerms(query, terms);
    return visitor;
  }

  @Override
  public QueryVisitor prefix(Expr.Prefix prefix) {
    BytesRef folded = new BytesRef(reading.words().feature(prefix.prefix()));
    visitor.consumeTermsMatching(query, query.field(), () -> MajorWeight.prefixAutomaton(folded));
    return visitor;
  }

  @Override
  public QueryVisitor pattern(TermPattern pattern) {
    visitor.consumeTermsMatching(query, query.field(), () -> matcher(reading.set(pattern)));
    return visitor;
  }

  @Override
  public QueryVisitor bareName(BareName name) {
    return feature(new Expr.Feature(name.name()));
  }

  @Override
  public QueryVisitor window(Expr.Window window) {
    return visitor;
  }

  @Override
  public QueryVisitor filter(Expr.Filter filter) {
    return operandsOf(filter);
  }

  @Override
  public QueryVisitor near(Expr.Near near) {
    return operandsOf(near);
  }

  @Override
  public QueryVisitor combination(Expr.Combination combination) {
    return operandsOf(combination);
  }

  @Override
  public QueryVisitor valueTest(Expr.ValueTest test) {
    return operandsOf(test);
  }

  @Override
  public QueryVisitor wordsTest(Expr.WordsTest test) {
    return visit(query, reading, Expr.text(test.text()), operandsOf(test));
  }

  @Override
  public QueryVisitor textTest(Expr.TextTest test) {
    QueryVisitor inner = operandsOf(test);
    return TextShapes.showsItsWords(test.text())
        ? visit(query, reading, Expr.text(test.text()), inner)
        : inner;
  }

  @Override
  public QueryVisitor repetition(Repetition repetition) {
    return operandsOf(repetition);
  }

  @Override
  public QueryVisitor extremes(Extremes extremes) {
    return operandsOf(extremes);
  }

  @Override
  public QueryVisitor pointingInto(PointingInto pointing) {
    return operandsOf(pointing);
  }

  @Override
  public QueryVisitor capture(Capture capture) {
    return operandsOf(capture);
  }

  @Override
  public QueryVisitor link(Expr.Link link) {
    return operandsOf(link);
  }

  /** A bad pattern is refused only by a reader that lacks the feature of its name. */
  private static ByteRunAutomaton matcher(TermSet pattern) {
    try {
      return pattern.matcher();
    } catch (InvalidQueryException bad) {
      return new ByteRunAutomaton(Automata.makeEmptyString());
    }
  }

  /**
   * An operand that a hit does not need is no {@code MUST_NOT}: a match may hold its terms, and a
   * highlighter must keep them to find it. Nor may it stand alone under {@code SHOULD}, where a
   * percolator would require it. So it is an alternative to all that is needed.
   */
  private QueryVisitor operandsOf(Expr node) {
    Nodes.Role role = Nodes.role(node);
    List<Expr> needed = new ArrayList<>();
    List<Expr> optional = new ArrayList<>();
    for (Expr operand : node.operands()) {
      boolean excluded = role == Nodes.Role.EXCLUDES && !needed.isEmpty();
      boolean spare = role == Nodes.Role.UNITES || excluded || Nodes.mayOmit(node, operand);
      (spare ? optional : needed).add(operand);
    }
    QueryVisitor any =
        optional.isEmpty() ? visitor : visitor.getSubVisitor(BooleanClause.Occur.SHOULD, query);
    QueryVisitor all = needed.isEmpty() ? any : any.getSubVisitor(BooleanClause.Occur.MUST, query);
    needed.forEach(operand -> visit(query, reading, operand, all));
    optional.forEach(operand -> visit(query, reading, operand, any));
    return all;
  }
}
