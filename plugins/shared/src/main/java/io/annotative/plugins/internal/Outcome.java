package io.annotative.plugins.internal;

import java.util.function.Supplier;

/** What came of one item of a batch: a value, or a failure that leaves the other items alone. */
public interface Outcome<T> {
  /**
   * Returns the value.
   *
   * @throws LayerException if the item failed
   */
  T get();

  /** Returns a success. */
  static <T> Outcome<T> of(T value) {
    return () -> value;
  }

  /** Returns a failure. */
  static <T> Outcome<T> failed(LayerException failure) {
    return () -> {
      throw failure;
    };
  }

  /** Does some work now. An {@link IllegalArgumentException} from it is a 400. */
  static <T> Outcome<T> attempt(Supplier<T> work) {
    try {
      return of(work.get());
    } catch (LayerException e) {
      return failed(e);
    } catch (IllegalArgumentException e) {
      return failed(LayerException.refused(String.valueOf(e.getMessage())));
    }
  }
}
