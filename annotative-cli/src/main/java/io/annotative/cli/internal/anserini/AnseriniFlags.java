package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.engine.Engine;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code IndexCollection} and {@code SearchCollection} share. */
final class AnseriniFlags {
  private static final int MAX_THREADS = 256;

  /** Those for which Anserini has one of Lucene's common analyzers, and English. */
  private static final List<String> LANGUAGES =
      List.of(
          "ar bn da de en es fa fi fr hi hu id it ko nl no pt ru sv te th tr zh".split(" ", -1));

  @Option(
      names = "-index",
      required = true,
      paramLabel = "INDEX",
      description = "The index's directory.")
  Path index = Path.of("");

  @Option(names = "-engine", paramLabel = "KIND", description = "store (default) or lucene.")
  @Nullable Engine engine;

  @Option(
      names = "-stemmer",
      paramLabel = "NAME",
      description = "porter (default), krovetz or none.")
  Analysis.@Nullable Stemmer stemmer;

  @Option(
      names = {"-keepStopwords", "-keepStopWords", "-keepstopwords"},
      description = "Keep the stop words.")
  boolean keepStopWords;

  @Option(names = "-pretokenized", description = "Split at white space, and change nothing.")
  boolean pretokenized;

  @Option(names = "-impact", description = "Score by the dot product of weights, not by BM25.")
  boolean impact;

  @Option(names = "-language", paramLabel = "CODE", description = "Such as de or zh. Default: en.")
  @Nullable String language;

  @Option(names = "-threads", paramLabel = "N", description = "How many threads work. Default: 4.")
  int threads = 4;

  /** Tells whether a flag other than {@code -language} names an analysis. */
  boolean choosesAnalysis() {
    return pretokenized || stemmer != null || keepStopWords;
  }

  Analysis analysis() {
    if (language != null && !language.equals("en")) {
      if (!LANGUAGES.contains(language)) {
        throw new UsageException(
            "-language "
                + language
                + " is not supported; there are "
                + String.join(", ", LANGUAGES));
      }
      if (choosesAnalysis()) {
        throw new UsageException(
            "-language "
                + language
                + " does not go with -stemmer, -keepStopwords or -pretokenized");
      }
      return Analysis.language(language);
    }
    return pretokenized
        ? Analysis.whitespace()
        : Analysis.english(
            Objects.requireNonNullElse(stemmer, Analysis.Stemmer.PORTER), keepStopWords);
  }

  /** Checks a number of threads, and caps it. */
  static int threads(String flag, int number) {
    return Math.min(MAX_THREADS, UsageException.requirePositive(flag, number));
  }

  /** Returns the choice that prints as {@code name}. */
  static <T> T choose(String flag, String name, T[] choices) {
    for (T choice : choices) {
      if (choice.toString().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    throw new UsageException(
        flag + " " + name + " is not supported; there are " + Arrays.toString(choices));
  }
}
