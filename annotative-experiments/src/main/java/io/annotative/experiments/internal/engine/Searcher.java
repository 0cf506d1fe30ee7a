package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.rank.Feedback;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** An indexed collection that is open for ranking. It may be shared between threads. */
public interface Searcher extends Closeable {
  /** A document in a ranking. */
  record Result(String id, float score) {}

  /** Returns how the documents were read, and so how queries must be. */
  Analysis analysis();

  /** Tells whether scores are dot products rather than BM25. */
  boolean hasImpacts();

  /** Sets the parameters of BM25, before the searcher is shared. */
  void setBm25(float k1, float b);

  /** Returns the best documents, with ties by id. */
  List<Result> search(Map<String, Float> query, int hits) throws IOException;

  /** Returns the query with the terms that its best documents suggest. */
  Map<String, Float> expand(Map<String, Float> query, Feedback feedback) throws IOException;
}
