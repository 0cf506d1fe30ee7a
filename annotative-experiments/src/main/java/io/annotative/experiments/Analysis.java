package io.annotative.experiments;

import io.annotative.experiments.internal.text.Vectors;
import io.annotative.rank.TermExtractor;
import io.annotative.text.Words;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.jspecify.annotations.Nullable;

/**
 * The ways of finding terms that Anserini offers, and Lucene's for other languages. Each can be
 * made again from its {@link #name}, so a stored model needs no settings to be searched:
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
  private static final String STOP_WORDS = "+stopwords";
  private static final String WORDS = "+words";
  private static final Set<String> ENGLISH = Set.of("en", "eng", "english");
  private static final Pattern ANY_SCRIPT = Pattern.compile("[\\p{L}\\p{M}\\p{Nd}]{2,20}");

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
  private final @Nullable Words words;

  private Analysis(String name, Analyzer analyzer) {
    this(name, analyzer, null);
  }

  private Analysis(String name, Analyzer analyzer, @Nullable Words words) {
    this.words = words;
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
            + (keepStopWords ? STOP_WORDS : "");
    return new Analysis(
        name, ANALYZERS.computeIfAbsent(name, key -> new EnglishWords(stemmer, keepStopWords)));
  }

  /** As {@link #language(String, boolean)}, without the stop words. */
  public static Analysis language(String language) {
    return language(language, false);
  }

  /**
   * Returns Lucene's analysis of a language, after accents are composed. Chinese, Japanese and
   * Korean are read as pairs of characters, and English as {@link #english()} reads it.
   *
   * @param language an ISO 639 code or an English name, such as {@code de}, {@code deu}, {@code
   *     de-AT} or {@code German}
   * @throws IllegalArgumentException that lists the languages, if this is none of them
   */
  public static Analysis language(String language, boolean keepStopWords) {
    String tag = language.toLowerCase(Locale.ROOT).replace('_', '-');
    String primary = tag.split("-", -1)[0];
    if (ENGLISH.contains(primary)) {
      return english(Stemmer.PORTER, keepStopWords);
    }
    Optional<Language> found = Language.find(tag).or(() -> Language.find(primary));
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no analysis for the language \""
              + language
              + "\"; there are "
              + Language.list());
    }
    String name = found.get() + (keepStopWords ? STOP_WORDS : "");
    return new Analysis(
        name, ANALYZERS.computeIfAbsent(name, key -> found.get().newAnalyzer(keepStopWords)));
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
    if (name.endsWith(VECTORS)) {
      return named(name.substring(0, name.length() - VECTORS.length())).withVectors();
    }
    if (name.endsWith(WORDS)) {
      // A model supplies the words of its index.
      return new Analysis(name, named(name.substring(0, name.length() - WORDS.length())).analyzer);
    }
    Stream<Analysis> english =
        Stream.of(Stemmer.values())
            .flatMap(stemmer -> Stream.of(english(stemmer, false), english(stemmer, true)));
    Stream<Analysis> other =
        Language.find(name.replace(STOP_WORDS, "")).stream()
            .map(language -> language(language.toString(), name.endsWith(STOP_WORDS)));
    return Stream.concat(Stream.concat(english, other), Stream.of(whitespace()))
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
    return readsVectors() ? this : new Analysis(name + VECTORS, analyzer, words);
  }

  /**
   * Returns this analysis for an index with these words. Unless they are the standard ones, English
   * analysis then folds and splits what is not ASCII as they do, and other languages pass over what
   * they pass over, such as soft hyphens. Tokens and vectors stay as they are.
   */
  @Override
  public Analysis withWords(Words words) {
    if (words.equals(Words.standard()) || name.equals(WHITESPACE) || readsVectors()) {
      return this;
    }
    return new Analysis(name.endsWith(WORDS) ? name : name + WORDS, analyzer, words);
  }

  /** In a language other than English, feedback takes the words of any script. */
  @Override
  public boolean isFeedbackTerm(String term) {
    return (analyzer instanceof EnglishWords || name.startsWith(WHITESPACE))
        ? TermExtractor.super.isFeedbackTerm(term)
        : ANY_SCRIPT.matcher(term).matches();
  }

  /** Tells whether this analysis reads JSON objects as weights. */
  public boolean readsVectors() {
    return name.endsWith(VECTORS);
  }

  /**
   * Returns the analyzer that splits text, which knows nothing of {@link #withWords}. It is shared,
   * so do not close it.
   */
  public Analyzer analyzer() {
    return analyzer;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, Float> extract(String text) {
    if (readsVectors() && Vectors.isDense(text)) {
      throw new IllegalArgumentException(
          "an array of numbers is a dense vector, and impacts are an object from terms to weights; annotate it as vectors");
    }
    if (!readsVectors() || !Vectors.isVector(text)) {
      return count(text);
    }
    Map<String, Float> weights = new HashMap<>();
    Vectors.read(
        text,
        (key, weight) ->
            count(key)
                .forEach((term, count) -> weights.merge(term, (float) weight * count, Float::sum)));
    return weights;
  }

  /**
   * English analysis counts a length as Anserini does, whatever the index's words. Else a line of
   * Thai, with a term for each character, would change every score through the mean length.
   */
  @Override
  public long length(String text, long terms) {
    if (words == null || !(analyzer instanceof EnglishWords) || IndexWords.isPlain(text)) {
      return terms;
    }
    return counts.extract(text).values().stream().mapToLong(Float::longValue).sum();
  }

  private Map<String, Float> count(String written) {
    if (words == null) {
      return counts.extract(written);
    }
    String text = IndexWords.unescaped(written);
    if (IndexWords.isPlain(text)) {
      return counts.extract(text);
    }
    return analyzer instanceof EnglishWords
        ? IndexWords.count(text, words, counts)
        : counts.extract(IndexWords.tidy(text, words));
  }

  @Override
  public String toString() {
    return name;
  }
}
