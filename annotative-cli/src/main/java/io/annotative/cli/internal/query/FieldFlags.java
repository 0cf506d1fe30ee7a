package io.annotative.cli.internal.query;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that open one field of an application's Lucene index. */
final class FieldFlags {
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

  ReadSession read(IndexService service) throws IOException {
    if (field != null) {
      return service.readField(field, analyzer(analyzer == null ? "standard" : analyzer));
    }
    if (analyzer != null) {
      throw new UsageException("--analyzer goes with --field");
    }
    return service.read();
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
                : Class.forName(name, false, FieldFlags.class.getClassLoader())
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
