package io.annotative.benchmarks;

import io.annotative.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/**
 * Generates passages whose lengths and words follow a sample of real ones.
 *
 * <p>A word is drawn from the sample's running text, with its case and punctuation, or repeats an
 * earlier one of its passage as often as the sample's words do. With the chance that the sample
 * gives to an unseen word (the share of its words that occur once), it comes instead from a long
 * tail, which holds the words of the queries that the sample lacks among made-up ones.
 */
final class PassageGenerator {
  private static final int TAIL = 2_000_000;

  /** The ranks in the tail over which the queries' words are spread. */
  private static final int QUERY_RANKS = 200_000;

  private static final int FIRST_RANK = 5_000;

  private final List<String> running = new ArrayList<>();
  private final BitSet runningContent = new BitSet();
  private final List<Integer> lengths = new ArrayList<>();
  private final Map<Integer, String> tailWords = new HashMap<>();
  private final double unseen;
  private final double repeated;

  PassageGenerator(List<String> sample, List<String> queries) {
    Map<String, Integer> counts = new HashMap<>();
    // One copy of each word keeps them all in the processor's cache.
    Map<String, String> spellings = new HashMap<>();
    long repeats = 0;
    for (String passage : sample) {
      List<String> written = List.of(passage.strip().split(" +"));
      lengths.add(written.size());
      Set<List<String>> seen = new HashSet<>();
      for (String word : written) {
        List<String> tokens = Words.standard().split(word);
        tokens.forEach(token -> counts.merge(token, 1, Integer::sum));
        boolean isContent = tokens.stream().anyMatch(PassageGenerator::isContent);
        if (isContent && !seen.add(tokens)) {
          repeats++;
        } else {
          runningContent.set(running.size(), isContent);
          running.add(spellings.computeIfAbsent(word, first -> first));
        }
      }
    }
    this.unseen =
        (double) counts.values().stream().filter(count -> count == 1).count() / running.size();
    this.repeated = (double) repeats / (double) (running.size() + repeats);
    SplittableRandom random = new SplittableRandom(11);
    queries.stream()
        .flatMap(query -> Words.standard().split(query).stream())
        .filter(word -> !counts.containsKey(word))
        .distinct()
        .forEach(word -> tailWords.put(rank(QUERY_RANKS, random), word));
  }

  static boolean isContent(String word) {
    return !EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.contains(word);
  }

  private static int rank(int limit, SplittableRandom random) {
    return (int) (FIRST_RANK * Math.pow((double) limit / FIRST_RANK, random.nextDouble()));
  }

  /** Returns so many passages from this number on, always the same ones. All cores make them. */
  List<String> passages(int first, int count) {
    return IntStream.range(first, first + count)
        .parallel()
        .mapToObj(number -> passage(new SplittableRandom(number).split()))
        .toList();
  }

  private String passage(SplittableRandom random) {
    StringBuilder text = new StringBuilder(512);
    List<String> content = new ArrayList<>();
    for (int left = lengths.get(random.nextInt(lengths.size())); left > 0; left--) {
      String word;
      boolean isContent = true;
      if (!content.isEmpty() && random.nextDouble() < repeated) {
        word = content.get(random.nextInt(content.size()));
      } else if (random.nextDouble() < unseen) {
        int rank = rank(TAIL, random);
        word = tailWords.containsKey(rank) ? tailWords.get(rank) : GeneratedText.word(rank);
        isContent = isContent(word);
      } else {
        int at = random.nextInt(running.size());
        word = running.get(at);
        isContent = runningContent.get(at);
      }
      if (isContent) {
        content.add(word);
      }
      text.append(word).append(left > 1 ? " " : "");
    }
    return text.toString();
  }
}
