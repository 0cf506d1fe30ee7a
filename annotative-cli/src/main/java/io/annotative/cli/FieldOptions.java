package io.annotative.cli;

import io.annotative.bridge.LuceneField;
import io.annotative.bridge.LuceneIndex;
import io.annotative.index.IndexView;
import io.annotative.store.CheckReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that open one field of an application's Lucene index. */
final class FieldOptions {
  private static final String ANALYZERS =
      "standard, english, simple, whitespace, a tokenizer and filters such as"
          + " standard,lowercase,porterStem, or a class name";

  @Option(
      names = "--field",
      paramLabel = "F",
      description = "Query this field of any Lucene index with positions.")
  @Nullable String field;

  @Option(
      names = "--analyzer",
      paramLabel = "A",
      description = "What indexed the field: " + ANALYZERS + ". The default is standard.")
  @Nullable String analyzer;

  IndexView open(Path directory) throws IOException {
    if (field != null) {
      Analyzer words = analyzer(analyzer == null ? "standard" : analyzer);
      Indexes.at(directory); // Tells a missing index from one that has lost its list of segments.
      try {
        return LuceneField.open(directory, field, words);
      } catch (RuntimeException | AssertionError e) {
        reportDamage(directory, e);
        throw e;
      }
    }
    if (analyzer != null) {
      throw new UsageException("--analyzer goes with --field");
    }
    return Indexes.open(directory);
  }

  /**
   * Lucene's own formats are read unverified, so damage to them can fail in any way. If that is the
   * cause of a failure, this throws an exception that says so.
   */
  void reportDamage(Path directory, Throwable failure) throws IOException {
    if (field != null) {
      List<CheckReport.Problem> problems = LuceneIndex.check(directory).problems();
      if (!problems.isEmpty()) {
        CheckReport.Problem first = problems.get(0);
        throw new CorruptIndexException(first.fault(), first.file(), failure);
      }
    }
  }

  private static Analyzer analyzer(String name) throws IOException {
    try {
      return switch (name.toLowerCase(Locale.ROOT).replaceFirst("analyzer$", "")) {
        case "standard" -> new StandardAnalyzer();
        case "english" -> new EnglishAnalyzer();
        case "simple" -> new SimpleAnalyzer();
        case "whitespace" -> new WhitespaceAnalyzer();
        default ->
            name.contains(",")
                ? chain(name.split(",", -1))
                : Class.forName(name, false, FieldOptions.class.getClassLoader())
                    .asSubclass(Analyzer.class)
                    .getConstructor()
                    .newInstance();
      };
    } catch (ReflectiveOperationException | ClassCastException | IllegalArgumentException e) {
      throw new UsageException("--analyzer takes " + ANALYZERS + "; not " + name);
    }
  }

  private static Analyzer chain(String[] stages) throws IOException {
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder().withTokenizer(stages[0]);
    for (int i = 1; i < stages.length; i++) {
      chain.addTokenFilter(stages[i]);
    }
    return chain.build();
  }
}
