package io.annotative.store;

/** How far a transaction has come. */
enum Phase {
  OPEN("open"),
  READY("ready"),
  COMMITTED("committed"),
  ABORTED("aborted"),
  IN_DOUBT("in doubt, since its commit failed");

  final String description;

  Phase(String description) {
    this.description = description;
  }
}
