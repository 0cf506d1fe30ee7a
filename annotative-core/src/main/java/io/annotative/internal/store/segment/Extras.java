package io.annotative.internal.store.segment;

import io.annotative.internal.io.PageWriter;
import io.annotative.internal.vector.VectorBlock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * What few segments have.
 *
 * @param properties the properties that it sets, or with an empty value removes
 * @param deletedVectors by set, the addresses at which it deletes earlier segments' vectors
 * @param vectors its blocks of vectors
 */
public record Extras(
    Map<String, String> properties,
    Map<String, Ranges> deletedVectors,
    List<VectorBlock.Header> vectors) {
  public static final Extras NONE = new Extras(Map.of(), Map.of(), List.of());

  /** Writes the blocks of vectors, if there are any. */
  public interface Source {
    Extras write(PageWriter out) throws IOException;
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  void write(DataOutput out) throws IOException {
    out.writeMapOfStrings(new TreeMap<>(properties));
    out.writeVInt(deletedVectors.size());
    for (Map.Entry<String, Ranges> set : new TreeMap<>(deletedVectors).entrySet()) {
      out.writeString(set.getKey());
      set.getValue().write(out);
    }
    out.writeVInt(vectors.size());
    for (VectorBlock.Header block : vectors) {
      block.write(out);
    }
  }

  static Extras read(DataInput in) throws IOException {
    Map<String, String> properties = in.readMapOfStrings();
    Map<String, Ranges> deleted = new TreeMap<>();
    for (int left = in.readVInt(); left > 0; left--) {
      deleted.put(in.readString(), Ranges.read(in));
    }
    List<VectorBlock.Header> vectors = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      vectors.add(VectorBlock.Header.read(in));
    }
    return new Extras(properties, deleted, vectors);
  }
}
