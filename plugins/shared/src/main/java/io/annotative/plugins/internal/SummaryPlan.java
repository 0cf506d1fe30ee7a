package io.annotative.plugins.internal;

import io.annotative.index.TableQueries;
import io.annotative.internal.query.aggregate.Key;
import io.annotative.internal.query.bind.References;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.queries.internal.QueryTerms;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** An aggregation as it runs on one shard. Threads may share it. */
public final class SummaryPlan {
  final SummaryRequest request;
  final ShardFields fields;
  final IndexSearcher searcher;
  final GclField field;
  final Expr hits;
  final Key key;

  /** The queries that are run, and the terms of them all. */
  final List<Expr> parts;

  final QueryTerms terms;

  private SummaryPlan(
      SummaryRequest request,
      ShardFields fields,
      GclField field,
      IndexSearcher searcher,
      Consumer<String> warnings)
      throws IOException {
    this.request = request;
    this.fields = fields;
    this.field = field;
    this.searcher = searcher;
    Operands operands = new Operands(field, searcher.getIndexReader());
    Expr written = Expr.parse(request.query());
    AnnotativeQuery query = operands.settle(written);
    GclQuery.checkClauses(query.expr());
    this.hits = query.expr();
    String by = request.by();
    if (by == null) {
      this.key = new Key.OwnText();
      this.parts = List.of(hits);
    } else {
      Expr part = References.settle(TableQueries.anyValue(Expr.parse(by)), hits, operands::holds);
      Expr source = operands.settle(part).expr();
      GclQuery.checkClauses(source);
      this.key = new Key.Overlapping(source);
      this.parts = List.of(hits, source);
    }
    this.terms = query.terms().part(Expr.combine(Expr.Combinator.ONE_OF, parts));
    List<Expr> all = by == null ? List.of(written) : List.of(written, Expr.parse(by));
    operands.losses(all).forEach(loss -> warnings.accept(request.type() + ": " + loss));
  }

  /**
   * Returns the plan, or null if the field is not mapped.
   *
   * @throws IllegalArgumentException if the field has no positions, or a query is past a limit
   */
  public static @Nullable SummaryPlan of(
      SummaryRequest request, ShardFields fields, IndexSearcher searcher, Consumer<String> warnings)
      throws IOException {
    GclField field = fields.get(request.field());
    return field == null ? null : new SummaryPlan(request, fields, field, searcher, warnings);
  }
}
