package io.annotative.index;

/**
 * Thrown when a {@link QueryContext} stops a query. The index is unharmed, but the hits, hoppers
 * and rows that were being read must not be used again.
 */
public final class QueryStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a query was stopped. Later releases may add reasons. */
  public enum Reason {
    /** Its deadline passed. */
    TIMEOUT,
    /** {@link QueryContext#cancel} was called. */
    CANCELLED,
    /** A pattern stands for too many terms. */
    EXPANSION,
    /** It would take too much heap. */
    MEMORY
  }

  private final Reason reason;

  QueryStoppedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns why the query was stopped. */
  public Reason reason() {
    return reason;
  }
}
