package io.annotative.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.rank.TermExtractor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.miscellaneous.DelimitedTermFrequencyTokenFilter;

/**
 * Real queries of a learned sparse encoder, and generated documents for them: each is the sum of a
 * few of the queries, with its weights scaled at random. A document's text is {@code term|weight}
 * pairs, and a term is the number of a word piece.
 */
final class ImpactVectors implements TermExtractor {
  private static final int MAX_TERMS = 90;

  private final List<Map<String, Float>> queries = new ArrayList<>();

  /** Reads queries in which a word piece is repeated as many times as its weight. */
  ImpactVectors(Path topics) throws IOException {
    Map<String, String> numbers = new HashMap<>();
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(topics)), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Map<String, Float> query = new TreeMap<>();
        for (StringTokenizer pieces = new StringTokenizer(line.substring(line.indexOf('\t') + 1));
            pieces.hasMoreTokens(); ) {
          query.merge(
              numbers.computeIfAbsent(pieces.nextToken(), piece -> "t" + numbers.size()),
              1f,
              Float::sum);
        }
        queries.add(query);
      }
    }
  }

  static Analyzer analyzer() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        WhitespaceTokenizer pairs = new WhitespaceTokenizer();
        return new TokenStreamComponents(pairs, new DelimitedTermFrequencyTokenFilter(pairs));
      }
    };
  }

  List<Map<String, Float>> queries() {
    return queries;
  }

  Stream<String> documents() {
    Random random = new Random(3);
    return Stream.generate(
        () -> {
          Map<String, Integer> weights = new TreeMap<>();
          for (int wanted = 1 + random.nextInt(MAX_TERMS); weights.size() < wanted; ) {
            queries
                .get(random.nextInt(queries.size()))
                .forEach(
                    (term, weight) ->
                        weights.merge(term, 1 + (int) (weight * random.nextFloat()), Math::max));
          }
          StringJoiner text = new StringJoiner(" ");
          weights.forEach((term, weight) -> text.add(term + "|" + weight));
          return text.toString();
        });
  }

  @Override
  public String name() {
    return "pairs";
  }

  @Override
  public Map<String, Float> extract(String text) {
    Map<String, Float> weights = new HashMap<>();
    for (StringTokenizer parts = new StringTokenizer(text, " |"); parts.hasMoreTokens(); ) {
      weights.put(parts.nextToken(), (float) Integer.parseInt(parts.nextToken()));
    }
    return weights;
  }
}
