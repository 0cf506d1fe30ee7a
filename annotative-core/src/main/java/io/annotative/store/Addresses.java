package io.annotative.store;

import io.annotative.Annotation;

/** The addresses that a transaction may name: its snapshot's, and those of its own text. */
record Addresses(Snapshot snapshot, Draft draft) {
  /** Where its own text starts until it is ready. */
  static final long PROVISIONAL = 1L << 58;

  /** Tells a provisional interval from one of the snapshot, and refuses any other. */
  boolean isOwn(long start, long end) {
    boolean own = start >= PROVISIONAL;
    long limit = own ? PROVISIONAL + draft.size() : snapshot.addressLimit();
    if (start < 0 || end < start || end >= limit) {
      throw new IllegalArgumentException(
          "[%d, %d] is no interval %s"
              .formatted(
                  start,
                  end,
                  own
                      ? "of this transaction's text"
                      : "of the store, whose addresses are below " + limit));
    }
    return own;
  }

  /** Returns where an interval to remove from ends within the snapshot. */
  long lastCommitted(long start, long end) {
    if (end < start) {
      throw new IllegalArgumentException("interval ends at " + end + ", before its start " + start);
    }
    if (start >= PROVISIONAL) {
      throw new IllegalArgumentException("a transaction cannot remove what it has added itself");
    }
    return Math.min(end, snapshot.addressLimit() - 1);
  }

  void checkCommitted(Annotation span) {
    if (isOwn(span.start(), span.end())) {
      throw new IllegalArgumentException("spans of a transaction's own text go in its records");
    }
  }
}
