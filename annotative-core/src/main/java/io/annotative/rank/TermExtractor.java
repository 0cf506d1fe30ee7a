package io.annotative.rank;

import java.util.Map;
import org.apache.lucene.analysis.Analyzer;

/** Finds the terms of a text and their weights. It is called from several threads at once. */
public interface TermExtractor {
  /** Returns a name that the store keeps, so that units and queries are never read in two ways. */
  String name();

  /** Returns each term's weight, which is finite and not negative: for BM25, its count. */
  Map<String, Float> extract(String text);

  /**
   * Returns an extractor that counts an analyzer's tokens. The caller still closes the analyzer.
   */
  static TermExtractor of(String name, Analyzer analyzer) {
    return new AnalyzerExtractor(name, analyzer);
  }
}
