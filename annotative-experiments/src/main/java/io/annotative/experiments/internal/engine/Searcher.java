package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.rank.Feedback;
import io.annotative.rank.Rocchio;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** An indexed collection that is open for ranking. It may be shared between threads. */
public interface Searcher extends Closeable {
  /** The field that every document has. */
  String CONTENTS = "contents";

  /** A document in a ranking. */
  record Result(String id, float score) {}

  /** Returns how the documents were read, and so how queries must be. */
  Analysis analysis();

  /** Tells whether scores are dot products rather than BM25. */
  boolean hasImpacts();

  /** Sets the parameters of BM25, before the searcher is shared. */
  void setBm25(float k1, float b);

  /** Scores by query likelihood instead, likewise. */
  void setDirichlet(float mu);

  /**
   * Returns a searcher that sums the scores of some fields, each times a weight above 0. It scores
   * as this one does now and shares its files, so do not close it. Feedback needs the contents
   * among them.
   *
   * @throws IllegalArgumentException if the index lacks one
   */
  Searcher withFields(Map<String, Float> weights) throws IOException;

  /** Returns the best documents, with ties by id. */
  List<Result> search(Map<String, Float> query, int hits) throws IOException;

  /** Returns the query with the terms that its best documents suggest. */
  Map<String, Float> expand(Map<String, Float> query, Feedback feedback) throws IOException;

  /** The same, by Rocchio's formula. */
  Map<String, Float> expand(Map<String, Float> query, Rocchio feedback) throws IOException;

  /** Returns the failure for a field that is not indexed. */
  static IllegalArgumentException noField(String field) {
    return new IllegalArgumentException(
        "the index has no field \"" + field + "\"; name it among the fields when indexing");
  }
}
