package io.annotative.service.request;

import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.QuerySyntaxException;
import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;
import java.util.List;

/** Reads the queries that go into requests. */
public final class QueryText {
  private QueryText() {}

  /**
   * Parses a query.
   *
   * @param part what the caller calls it, which a failure has as its subject and at the start of
   *     its message; it may be empty
   * @throws ServiceException of the kind {@code INVALID_QUERY}, with the column of the fault
   */
  public static Expr parse(String part, String text) {
    try {
      return Expr.parse(text);
    } catch (InvalidQueryException e) {
      int column = e instanceof QuerySyntaxException syntax ? syntax.column() : 0;
      String message = (part.isEmpty() ? "" : part + ": ") + e.getMessage();
      throw new ServiceException(
          new Failure(Failure.Kind.INVALID_QUERY, part, message, column, List.of()), e);
    }
  }
}
