package io.annotative.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * The passages that a {@link PassageGenerator} learns from, and the queries to ask.
 *
 * @param real whether they are MS MARCO's
 */
record PassageSample(List<String> passages, List<String> queries, boolean real) {
  private static final String QUERIES = "msmarco/topics.msmarco-passage.dev-subset.txt";
  private static final String PASSAGES = "msmarco/collection.sample.tsv";

  private static final List<String> STOP_WORDS =
      List.of("the of and a to in is for or that are on it as with be by an this at".split(" "));

  /** Reads the sample of MS MARCO if the setting has it, and otherwise makes one up. */
  static PassageSample of(Setting setting) throws IOException {
    Path data = setting.data();
    if (data != null && Files.exists(data.resolve(QUERIES))) {
      return new PassageSample(
          secondColumn(data.resolve(PASSAGES)), secondColumn(data.resolve(QUERIES)), true);
    }
    SplittableRandom random = new SplittableRandom(2);
    List<String> passages = Stream.generate(() -> passage(random)).limit(4000).toList();
    return new PassageSample(
        passages, Stream.generate(() -> query(passages, random)).limit(6980).toList(), false);
  }

  /** Says what the passages that are generated from this sample are. */
  String description() {
    return real
        ? "generated from the statistics of a sample of MS MARCO; its dev queries"
        : "generated in MS MARCO's proportions, queries too, since --data names no folder with"
            + " msmarco in it";
  }

  private static List<String> secondColumn(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(line -> line.substring(line.indexOf('\t') + 1))
        .toList();
  }

  /**
   * As in MS MARCO, a passage has about 60 words and 360 bytes. Three words in ten are stop words,
   * and a quarter of the others repeat an earlier one.
   */
  private static String passage(SplittableRandom random) {
    StringJoiner text = new StringJoiner(" ");
    List<String> content = new ArrayList<>();
    for (int left = 20 + random.nextInt(41) + random.nextInt(41); left > 0; left--) {
      if (random.nextInt(10) < 3) {
        text.add(STOP_WORDS.get(rank(1, STOP_WORDS.size() + 1, random) - 1));
        continue;
      }
      String word =
          !content.isEmpty() && random.nextInt(4) == 0
              ? content.get(random.nextInt(content.size()))
              : GeneratedText.word(6400 + rank(30, 30_000, random));
      content.add(word);
      text.add(word);
    }
    return text.toString();
  }

  /** Draws a number below {@code limit}, with a chance that falls as one over it. */
  private static int rank(int first, int limit, SplittableRandom random) {
    return (int) (first * Math.pow((double) limit / first, random.nextDouble()));
  }

  private static String query(List<String> passages, SplittableRandom random) {
    List<String> words = List.of(passages.get(random.nextInt(passages.size())).split(" "));
    int first = random.nextInt(words.size() - 6);
    return String.join(" ", words.subList(first, first + 6));
  }
}
