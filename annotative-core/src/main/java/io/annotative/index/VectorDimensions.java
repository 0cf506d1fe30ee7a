package io.annotative.index;

import io.annotative.Internal;
import io.annotative.internal.vector.Cosine;
import io.annotative.internal.vector.VectorSet;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Keeps the vectors that a sink takes for each set to one dimension. */
@Internal
public final class VectorDimensions {
  private final IndexView view;
  private final Map<String, Integer> dimensions = new HashMap<>();
  private final Set<String> cleared = new HashSet<>();

  /** Makes a check against the vectors that a view has. */
  public VectorDimensions(IndexView view) {
    this.view = view;
  }

  /** Throws {@link IllegalArgumentException} unless a vector fits its set. */
  public void check(String name, float[] vector) throws IOException {
    Integer known = dimensions.get(name);
    if (known == null) {
      known = cleared.contains(VectorSet.checkName(name)) ? 0 : view.vectorSet(name).dimension();
    }
    Cosine.check(name, known, vector);
    dimensions.put(name, vector.length);
  }

  /** Notes a deletion. After one of all its vectors, a set takes any dimension. */
  public void deleted(String name, long start, long end) {
    if (start <= 0 && end >= view.addressLimit() - 1) {
      cleared.add(name);
    }
  }

  /** Tells whether it has taken no vector. */
  public boolean isEmpty() {
    return dimensions.isEmpty();
  }

  /**
   * Returns a set to which a later view has added vectors of another dimension, if there is one.
   */
  public Optional<String> conflict(IndexView later) throws IOException {
    for (Map.Entry<String, Integer> own : dimensions.entrySet()) {
      VectorSet there = later.vectorSet(own.getKey());
      boolean replaced =
          cleared.contains(own.getKey())
              && there.size() == view.vectorSet(own.getKey()).size()
              && later.addressLimit() == view.addressLimit();
      if (there.dimension() != 0 && there.dimension() != own.getValue() && !replaced) {
        return Optional.of(own.getKey());
      }
    }
    return Optional.empty();
  }
}
