package io.annotative.internal.vector;

import io.annotative.internal.QueryScope;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Some vectors of one set, numbered in the order of their addresses. Threads may share it. */
public interface VectorPart {
  /** Reads vectors by number, on one thread. */
  interface Reader {
    void read(int number, float[] into) throws IOException;
  }

  int dimension();

  Spans spans();

  Reader reader() throws IOException;

  /**
   * Offers the search at least those vectors that may be among its best.
   *
   * @param accepted the vectors that count, or null for all
   */
  default void search(Nearest nearest, @Nullable FixedBitSet accepted) throws IOException {
    Spans spans = spans();
    Reader reader = reader();
    float[] vector = new float[dimension()];
    for (int i = 0; i < spans.size(); i++) {
      if (accepted == null || accepted.get(i)) {
        QueryScope.tick();
        reader.read(i, vector);
        nearest.offer(vector, spans.start(i), spans.end(i));
      }
    }
  }
}
