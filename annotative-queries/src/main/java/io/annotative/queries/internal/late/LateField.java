package io.annotative.queries.internal.late;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * The layers of one field in one state of a segment, which are read when they are first needed. It
 * keeps no reader, so readers of the segment may share it, and so may threads.
 */
final class LateField {
  /** A revision, with the generation that it has of each layer whose generation can be trusted. */
  record Earlier(Revision revision, Map<String, Long> generations) {
    Earlier distrusting(String layer) {
      Map<String, Long> others = new HashMap<>(generations);
      others.remove(layer);
      return new Earlier(revision, others);
    }
  }

  private final String field;

  /** The generation of each layer's doc values field, in the order of the layers' names. */
  private final Map<String, Long> generations;

  /** The one document that matters, or -1 for all. */
  private final int only;

  /** The revision to start from and, once {@link #terms} is set, that one. */
  private volatile @Nullable Earlier known;

  private volatile @Nullable Revision terms;

  private LateField(
      String field, Collection<FieldInfo> layers, @Nullable Earlier earlier, int only) {
    this.field = field;
    this.generations = generations(layers);
    this.known = earlier;
    this.only = only;
  }

  static LateField of(String field, Collection<FieldInfo> layers, @Nullable Earlier earlier) {
    return new LateField(field, layers, earlier, -1);
  }

  static LateField ofDocument(String field, Collection<FieldInfo> layers, int doc) {
    return new LateField(field, layers, null, doc);
  }

  private static Map<String, Long> generations(Collection<FieldInfo> layers) {
    Map<String, Long> generations = new LinkedHashMap<>();
    layers.forEach(layer -> generations.put(layer.name, layer.getDocValuesGen()));
    return generations;
  }

  boolean has(Collection<FieldInfo> layers) {
    return generations.equals(generations(layers));
  }

  /** Returns what another state of the segment can start from. */
  @Nullable Earlier known() {
    return known;
  }

  Revision terms(LeafReader segment) throws IOException {
    Revision read = terms;
    return read != null ? read : read(segment);
  }

  private synchronized Revision read(LeafReader segment) throws IOException {
    Revision read = terms;
    if (read == null) {
      Earlier earlier = known;
      Set<String> layers = generations.keySet();
      if (only >= 0) {
        read = Revision.readOne(segment, field, layers, only);
      } else if (earlier == null) {
        read = Revision.read(segment, field, layers);
      } else {
        Set<String> unchanged = new HashSet<>(layers);
        unchanged.removeIf(
            layer -> !Objects.equals(generations.get(layer), earlier.generations.get(layer)));
        read = earlier.revision.revise(segment, field, layers, unchanged);
      }
      known = new Earlier(read, generations);
      terms = read;
    }
    return read;
  }
}
