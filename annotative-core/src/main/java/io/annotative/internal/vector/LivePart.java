package io.annotative.internal.vector;

import java.util.stream.IntStream;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A part as one view has it.
 *
 * @param live its vectors that are not erased, deleted or replaced, or null for all
 */
public record LivePart(VectorPart part, @Nullable FixedBitSet live) {
  public Spans spans() {
    return part.spans();
  }

  boolean isLive(int number) {
    return live == null || live.get(number);
  }

  public int size() {
    return live == null ? spans().size() : live.cardinality();
  }

  IntStream numbers() {
    return IntStream.range(0, spans().size()).filter(this::isLive);
  }
}
