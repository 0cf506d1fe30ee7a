package io.annotative.query;

/** A query's text that cannot be parsed. The message names the column, the cause and a fix. */
public final class QuerySyntaxException extends InvalidQueryException {
  private final int column;

  QuerySyntaxException(String query, int offset, String problem) {
    this(query.codePointCount(0, offset) + 1, problem);
  }

  private QuerySyntaxException(int column, String problem) {
    super("column " + column + ": " + problem);
    this.column = column;
  }

  /** Returns where the fault is, in code points from 1; one past the last if the query is cut. */
  public int column() {
    return column;
  }
}
