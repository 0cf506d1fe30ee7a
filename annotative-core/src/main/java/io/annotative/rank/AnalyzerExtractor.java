package io.annotative.rank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Counts an analyzer's tokens. */
record AnalyzerExtractor(String name, Analyzer analyzer) implements TermExtractor {
  @Override
  public Map<String, Float> extract(String text) {
    Map<String, Float> counts = new HashMap<>(Math.min(1024, 4 + text.length() / 5));
    try (TokenStream tokens = analyzer.tokenStream("contents", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        counts.merge(term.toString(), 1f, Float::sum);
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException("the analyzer " + name + " failed", e);
    }
    return counts;
  }
}
