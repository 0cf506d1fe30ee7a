package io.annotative.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An index of passages. It is asked only the queries of its {@link ScaleTrial.Engine}. */
interface ScaleEngine extends Closeable {
  /**
   * Indexes the first lines of a file of ids and texts, merges all into one segment, and opens it.
   */
  void build(Path passages, int count) throws Exception;

  /** Returns the scores of the ten best passages. */
  List<Float> topTen(Map<String, Float> terms) throws IOException;

  /** Returns how many passages have a hit. */
  long count(StructuralClass kind, List<String> words) throws IOException;
}
