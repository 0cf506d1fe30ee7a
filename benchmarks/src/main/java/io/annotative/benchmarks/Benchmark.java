package io.annotative.benchmarks;

/** One comparison with a peer. */
interface Benchmark {
  /** Prints the results, and throws if the two sides' answers differ. */
  void run(Setting setting) throws Exception;
}
