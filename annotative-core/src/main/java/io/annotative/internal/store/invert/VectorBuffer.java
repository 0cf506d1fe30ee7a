package io.annotative.internal.store.invert;

import io.annotative.internal.store.segment.Extras;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.internal.vector.NewVectors;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.store.IndexOutput;

/** Vectors that will become one segment. */
public final class VectorBuffer implements Buffer {
  private final NewVectors vectors = new NewVectors();
  private final boolean own;

  /** Makes a buffer for committed text or, counting from its start, a transaction's own. */
  public VectorBuffer(boolean own) {
    this.own = own;
  }

  public void set(String name, long start, long end, float[] vector) {
    vectors.set(name, start, end, vector);
  }

  @Override
  public long ramBytesUsed() {
    return vectors.ramBytesUsed();
  }

  @Override
  public void writeTo(IndexOutput file) throws IOException {
    new SegmentWriter(file, own, 0, 0)
        .finish(Ranges.EMPTY, out -> new Extras(Map.of(), Map.of(), vectors.write(out)), true);
  }
}
