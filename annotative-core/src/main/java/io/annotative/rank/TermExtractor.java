package io.annotative.rank;

import io.annotative.internal.rank.Rm3;
import io.annotative.text.Words;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;

/** Finds the terms of a text and their weights. It is called from several threads at once. */
public interface TermExtractor {
  /** Returns a name that the store keeps, so that units and queries are never read in two ways. */
  String name();

  /** Returns each term's weight, which is finite and not negative: for BM25, its count. */
  Map<String, Float> extract(String text);

  /** Returns a text's length for BM25, given the sum of its terms' counts: by default, that sum. */
  default long length(String text, long terms) {
    return terms;
  }

  /**
   * Returns the extractor for an index with these words: by default, this one. A {@link
   * RankingModel} asks for it, so that a search can find the words that a query finds. One that
   * reads text in another way has another name.
   */
  default TermExtractor withWords(Words words) {
    return this;
  }

  /**
   * Tells whether {@link Feedback} may add a term to a query. By default it must have from 2 to 20
   * of the letters {@code a} to {@code z} and digits.
   */
  default boolean isFeedbackTerm(String term) {
    return Rm3.isPlain(term);
  }

  /**
   * Returns an extractor that counts an analyzer's tokens. The caller still closes the analyzer.
   */
  static TermExtractor of(String name, Analyzer analyzer) {
    return new AnalyzerExtractor(name, analyzer);
  }
}
