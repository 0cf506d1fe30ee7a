package io.annotative.query;

/** A query that cannot be run: it is malformed, past a limit, or has endless hits. */
public class InvalidQueryException extends IllegalArgumentException {
  /** Makes an exception whose message names the cause. */
  public InvalidQueryException(String message) {
    super(message);
  }
}
