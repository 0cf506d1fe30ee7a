package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.Internal;
import java.io.IOException;
import java.util.List;

/**
 * Work that adds to one feature, takes nothing from it, and depends on what the feature has. If
 * that changes before the sink commits, the sink may drop the result and have the work done again.
 */
@Internal
@FunctionalInterface
public interface Extension {
  /** Takes the new annotations. */
  interface Output {
    /** Adds a span that is not known, and nests with none that is known or added. */
    void add(Annotation span) throws IOException;

    /**
     * Adds spans that may be known or may nest, and keeps them all.
     *
     * @param group these spans and the other known ones that they overlap, directly or through
     *     others, in the order of hits
     */
    void addAmong(List<Annotation> added, List<Annotation> group) throws IOException;
  }

  /**
   * Does the work, and returns how many spans it added.
   *
   * @param known where to read the feature, and nothing else
   */
  long write(IndexView known, Output out) throws IOException;
}
