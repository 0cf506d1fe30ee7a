package io.annotative.service.request;

import io.annotative.service.result.Warning;

/** Follows a write, on the thread that asked for it. Throwing before the commit drops the write. */
@FunctionalInterface
public interface WriteListener {
  /** Takes each warning as it arises. */
  void warn(Warning warning);

  /** Tells whether to call {@link #progress}, for which the input must first be measured. */
  default boolean wantsProgress() {
    return false;
  }

  /** Takes how far the work is. A total of 0 is an unknown one. */
  default void progress(long done, long total) {}

  /** Announces a source that is about to be read, by its feature. */
  default void source(String feature) {}

  /** Announces that every source has been read, and the commit begins. */
  default void committing() {}
}
