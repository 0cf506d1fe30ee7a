package io.annotative.queries;

import static java.util.Objects.requireNonNull;

import io.annotative.codec.internal.LuceneVersions;
import io.annotative.queries.internal.ExtensionCall;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.ext.ExtensionQuery;
import org.apache.lucene.queryparser.ext.ParserExtension;
import org.apache.lucene.search.Query;

/**
 * Adds expressions to an {@code ExtendableQueryParser}, with that parser's analyzer. It needs
 * lucene-queryparser on the class path.
 *
 * <p>Registered under the key {@code gcl}, it reads {@code body\:gcl:"<s> CONTAINING love"}.
 */
public final class AnnotativeExtension extends ParserExtension {
  private final Scoring scoring;

  /** Makes an extension whose queries are scored this way. */
  public AnnotativeExtension(Scoring scoring) {
    LuceneVersions.check();
    this.scoring = requireNonNull(scoring, "scoring");
  }

  @Override
  public Query parse(ExtensionQuery query) throws ParseException {
    ExtensionCall call = ExtensionCall.of(query);
    String field = call.field();
    if (field == null || field.isEmpty()) {
      throw new ParseException("an expression needs a field to search");
    }
    try {
      Expr expr = Expr.parse(call.text());
      return new AnnotativeQuery(field, expr, call.analyzer()).withScoring(scoring);
    } catch (InvalidQueryException e) {
      ParseException refusal = new ParseException("in the expression, " + e.getMessage());
      refusal.initCause(e);
      throw refusal;
    }
  }
}
