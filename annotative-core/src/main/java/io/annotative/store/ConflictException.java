package io.annotative.store;

import java.io.IOException;

/**
 * Another transaction has changed what this one {@linkplain Transaction#expectUnchanged expected}
 * to stay. This one is aborted, and may be done again on a new snapshot.
 */
public final class ConflictException extends IOException {
  ConflictException(String message) {
    super(message);
  }
}
