package io.annotative.store;

import io.annotative.Internal;
import java.util.List;

/**
 * What {@link Store#check} found.
 *
 * @param segments how many segments the store has
 * @param bytes how many of their bytes were read
 * @param problems one for each damaged file
 */
public record CheckReport(int segments, long bytes, List<Problem> problems) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public CheckReport {
    problems = List.copyOf(problems);
  }

  /** Tells whether nothing is wrong. */
  public boolean isClean() {
    return problems.isEmpty();
  }

  /**
   * Damage to one file.
   *
   * @param file its name within the store's directory
   * @param fault what is wrong with it
   */
  public record Problem(String file, String fault) {
    /** Only the library makes one, since later releases may add components. */
    @Internal
    public Problem {}

    @Override
    public String toString() {
      return file + ": " + fault;
    }
  }
}
