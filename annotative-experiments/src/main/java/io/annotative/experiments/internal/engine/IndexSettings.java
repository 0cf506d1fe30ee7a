package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import java.util.List;
import java.util.Set;

/**
 * How a collection is indexed. Both engines always keep the contents, and the store always has
 * positions and needs no document vectors.
 *
 * @param impacts whether scores are dot products rather than BM25
 * @param raw whether each document's JSON or markup is kept too
 * @param optimize whether the index is merged into one segment
 * @param fields the names of the texts that are indexed beside the contents
 */
public record IndexSettings(
    Analysis analysis,
    boolean impacts,
    boolean positions,
    boolean docVectors,
    boolean raw,
    boolean optimize,
    int threads,
    List<String> fields) {
  private static final Set<String> RESERVED = Set.of("id", "contents", "vector", "raw");

  /** Checks the fields' names, which become parts of models' names. */
  public IndexSettings {
    for (String field : fields) {
      if (RESERVED.contains(field)) {
        throw new IllegalArgumentException(field + " cannot be a further field");
      }
      if (!field.matches("[\\p{L}\\p{N}_.-]{1,64}")) {
        throw new IllegalArgumentException(
            "a field's name is up to 64 letters, digits, dots, dashes and underscores, not: "
                + field);
      }
    }
  }
}
