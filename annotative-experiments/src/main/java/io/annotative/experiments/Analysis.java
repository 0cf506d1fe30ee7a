package io.annotative.experiments;

import io.annotative.experiments.internal.text.Vectors;
import io.annotative.rank.TermExtractor;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;

/**
 * The ways of finding terms that Anserini offers. Each can be made again from its {@link #name}, so
 * a stored model needs no settings to be searched:
 *
 * <pre>{@code
 * RankingModel.bm25(Analysis.english()).annotate(store);
 * RankingModel model = RankingModel.read(snapshot, "terms", Analysis::named).orElseThrow();
 * }</pre>
 *
 * <p>Instances are immutable and need no closing.
 */
public final class Analysis implements TermExtractor {
  private static final String WHITESPACE = "whitespace";
  private static final String VECTORS = "+vectors";

  /**
   * Every analyzer that has been asked for. Analyzers keep buffers per thread, so we share them.
   */
  private static final Map<String, Analyzer> ANALYZERS = new ConcurrentHashMap<>();

  /** How English words are reduced. */
  public enum Stemmer {
    /** Porter's algorithm. */
    PORTER,
    /** Krovetz's, which gives real words. */
    KROVETZ,
    /** Words stay whole. */
    NONE
  }

  private final String name;
  private final Analyzer analyzer;
  private final TermExtractor counts;

  private Analysis(String name, Analyzer analyzer) {
    this.name = name;
    this.analyzer = analyzer;
    this.counts = TermExtractor.of(name, analyzer);
  }

  /**
   * Returns the default: accents composed, lower case, without possessives and stop words, stemmed
   * by Porter.
   */
  public static Analysis english() {
    return english(Stemmer.PORTER, false);
  }

  /** Returns English analysis with another stemmer, or with the stop words. */
  public static Analysis english(Stemmer stemmer, boolean keepStopWords) {
    String name =
        switch (stemmer) {
              case PORTER -> "english";
              case KROVETZ -> "english+krovetz";
              case NONE -> "english+unstemmed";
            }
            + (keepStopWords ? "+stopwords" : "");
    return new Analysis(
        name, ANALYZERS.computeIfAbsent(name, key -> new EnglishWords(stemmer, keepStopWords)));
  }

  /** Returns the analysis for text that is already tokens with white space between them. */
  public static Analysis whitespace() {
    return new Analysis(
        WHITESPACE, ANALYZERS.computeIfAbsent(WHITESPACE, key -> new WhitespaceAnalyzer()));
  }

  /**
   * Returns the analysis that has this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Analysis named(String name) {
    Stream<Analysis> english =
        Stream.of(Stemmer.values())
            .flatMap(stemmer -> Stream.of(english(stemmer, false), english(stemmer, true)));
    return Stream.concat(english, Stream.of(whitespace()))
        .flatMap(analysis -> Stream.of(analysis, analysis.withVectors()))
        .filter(analysis -> analysis.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the analysis \"" + name + "\" is not built in; only its own program has it"));
  }

  /**
   * Returns this analysis reading also JSON objects such as {@code {"tide": 2.5}}, in which each
   * key's terms get its weight. Other text is counted as before.
   */
  public Analysis withVectors() {
    return readsVectors() ? this : new Analysis(name + VECTORS, analyzer);
  }

  /** Tells whether this analysis reads JSON objects as weights. */
  public boolean readsVectors() {
    return name.endsWith(VECTORS);
  }

  /** Returns the analyzer that splits text. It is shared, so do not close it. */
  public Analyzer analyzer() {
    return analyzer;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, Float> extract(String text) {
    if (!readsVectors() || !Vectors.isVector(text)) {
      return counts.extract(text);
    }
    Map<String, Float> weights = new HashMap<>();
    Vectors.read(
        text,
        (key, weight) ->
            counts
                .extract(key)
                .forEach((term, count) -> weights.merge(term, (float) weight * count, Float::sum)));
    return weights;
  }

  @Override
  public String toString() {
    return name;
  }
}
