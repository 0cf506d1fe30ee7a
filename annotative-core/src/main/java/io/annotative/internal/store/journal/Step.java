package io.annotative.internal.store.journal;

/** A record of the log. Its code is part of the format. */
enum Step {
  /** Followed by the address after the transaction's own, and its {@link Change}. */
  READY(1),
  /** Followed by the sequence number of a transaction that is ready. */
  COMMIT(2),
  /** Both at once, and followed as {@link #READY} is. */
  READY_AND_COMMIT(3);

  final byte code;

  Step(int code) {
    this.code = (byte) code;
  }
}
