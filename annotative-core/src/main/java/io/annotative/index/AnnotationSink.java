package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.Value;
import java.io.IOException;
import java.util.List;

/**
 * Takes annotations for text that is already in an index. Annotators are written against this,
 * whatever the kind of index.
 *
 * <p>The changes take effect together or not at all, when the sink's owner commits them. Whatever
 * the order of the calls, deletions apply first, so they never remove this sink's own annotations.
 * Annotations may come in any order. Of two of one feature that nest the inner stays, and of two on
 * the same interval the later. A sink belongs to one thread.
 */
public interface AnnotationSink {
  /** Returns the index as it was before these changes. The sink's owner closes it. */
  IndexView view();

  /**
   * Annotates addresses of the view.
   *
   * @throws IllegalArgumentException if the index cannot hold this name or interval
   */
  void annotate(String feature, long start, long end, Value value) throws IOException;

  /** As {@link #annotate(String, long, long, Value)}, without a value. */
  default void annotate(String feature, long start, long end) throws IOException {
    annotate(feature, start, end, Value.NONE);
  }

  /**
   * Annotates with a link to the address {@code target}, which {@code (@ feature)} follows.
   *
   * @throws IllegalArgumentException if the index cannot link these addresses
   */
  void link(String feature, long start, long end, long target) throws IOException;

  /**
   * Makes some spans, which may nest and are all kept, the only annotations of a feature from the
   * first of their addresses to the last. Annotate nothing else with that feature there.
   */
  void replace(String feature, List<Annotation> spans) throws IOException;

  /** Has work add to a feature, and returns how many spans it added to those of the view. */
  @Internal
  default long extend(String feature, Extension work) throws IOException {
    return work.write(
        view(),
        new Extension.Output() {
          @Override
          public void add(Annotation span) throws IOException {
            annotate(feature, span.start(), span.end(), span.value());
          }

          @Override
          public void addAmong(List<Annotation> added, List<Annotation> group) throws IOException {
            replace(feature, group);
          }
        });
  }

  /** Deletes the annotations of a feature that lie within an interval, and keeps the text. */
  void delete(String feature, long start, long end) throws IOException;

  /**
   * Gives the unit from {@code start} to {@code end} a vector in a named set, in place of any that
   * the set has at {@code start}. It goes when that address is erased.
   *
   * @throws IllegalArgumentException if it has another dimension than the set's other vectors, more
   *     than 8,192 numbers, only zeros, or a number that is not finite
   */
  default void setVector(String name, long start, long end, float[] vector) throws IOException {
    throw new UnsupportedOperationException("this sink takes no vectors");
  }

  /** Deletes the vectors that a set of the view has at some addresses. */
  default void deleteVectors(String name, long start, long end) throws IOException {
    throw new UnsupportedOperationException("this sink takes no vectors");
  }

  /** Sets one of the {@link IndexView#properties}, or with an empty value removes it. */
  @Internal
  default void setProperty(String key, String value) {}

  /** Returns an address below which no text can come that the view lacks. */
  @Internal
  default long settledLimit() {
    return view().addressLimit();
  }
}
