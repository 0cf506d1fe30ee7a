package io.annotative.benchmarks;

import io.annotative.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/**
 * Generates passages whose lengths and words follow a sample of real ones.
 *
 * <p>A word is drawn from the sample's running text, or repeats an earlier one of its passage as
 * often as the sample's words do. With the chance that the sample gives to an unseen word (the
 * share of its words that occur once), it comes instead from a long tail, which holds the words of
 * the queries that the sample lacks among made-up ones.
 */
final class PassageGenerator {
  private static final int TAIL = 2_000_000;

  /** The ranks in the tail over which the queries' words are spread. */
  private static final int QUERY_RANKS = 200_000;

  private static final int FIRST_RANK = 5_000;

  private final SplittableRandom random = new SplittableRandom(11);
  private final List<String> running = new ArrayList<>();
  private final List<Integer> lengths = new ArrayList<>();
  private final Map<Integer, String> tailWords = new HashMap<>();
  private final double unseen;
  private final double repeated;

  PassageGenerator(List<String> sample, List<String> queries) {
    Map<String, Integer> counts = new HashMap<>();
    long contentWords = 0;
    long repeats = 0;
    for (String passage : sample) {
      List<String> words = Words.standard().split(passage);
      lengths.add(Math.max(1, words.size()));
      Set<String> seen = new HashSet<>();
      for (String word : words) {
        counts.merge(word, 1, Integer::sum);
        boolean repeat = isContent(word) && !seen.add(word);
        contentWords += isContent(word) ? 1 : 0;
        repeats += repeat ? 1 : 0;
        if (!repeat) {
          running.add(word);
        }
      }
    }
    this.unseen =
        (double) counts.values().stream().filter(count -> count == 1).count() / running.size();
    this.repeated = contentWords == 0 ? 0 : (double) repeats / (double) (running.size() + repeats);
    queries.stream()
        .flatMap(query -> Words.standard().split(query).stream())
        .filter(word -> !counts.containsKey(word))
        .distinct()
        .forEach(word -> tailWords.put(rank(QUERY_RANKS), word));
  }

  private static boolean isContent(String word) {
    return !EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.contains(word);
  }

  private int rank(int limit) {
    return (int) (FIRST_RANK * Math.pow((double) limit / FIRST_RANK, random.nextDouble()));
  }

  String passage() {
    StringJoiner text = new StringJoiner(" ");
    List<String> content = new ArrayList<>();
    for (int left = lengths.get(random.nextInt(lengths.size())); left > 0; left--) {
      String word;
      if (!content.isEmpty() && random.nextDouble() < repeated) {
        word = content.get(random.nextInt(content.size()));
      } else if (random.nextDouble() < unseen) {
        int rank = rank(TAIL);
        word = tailWords.containsKey(rank) ? tailWords.get(rank) : GeneratedText.word(rank);
      } else {
        word = running.get(random.nextInt(running.size()));
      }
      if (isContent(word)) {
        content.add(word);
      }
      text.add(word);
    }
    return text.toString();
  }
}
