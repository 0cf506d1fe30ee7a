package io.annotative.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A generated record of the indexes in {@code compatibility/}. Those are never written again, so
 * what this class generates must never change.
 *
 * @param start the address of its first token
 */
record Sample(int number, long start, long size, double price, List<String> words) {
  /** Where each batch ends. The first needs a segment file of its own; the last stays logged. */
  static final List<Integer> BATCH_ENDS = List.of(3300, 3600, 3620);

  /** Those of the batches, then some that only the test adds. */
  static final List<Sample> ALL = generate(3700);

  private static List<Sample> generate(int count) {
    Pattern token = Pattern.compile("[-{}:,\"]|[a-z0-9]+");
    Random random = new Random(1);
    List<Sample> samples = new ArrayList<>();
    long start = 0;
    for (int number = 0; number < count; number++) {
      List<String> words = new ArrayList<>();
      for (int length = 3 + random.nextInt(8); length > 0; length--) {
        words.add("w" + random.nextInt(1 + random.nextInt(80)));
      }
      long size = number % 100 == 1 ? Long.MAX_VALUE - number : random.nextInt(1000) - 200;
      Sample sample = new Sample(number, start, size, random.nextInt(400) / 4.0, words);
      samples.add(sample);
      start += token.matcher(sample.json()).results().count();
    }
    return samples;
  }

  /** Returns 4,000 random words, which only DEFLATE compresses. */
  static List<String> prose() {
    Random random = new Random(2);
    return Stream.generate(() -> Long.toString(1 + random.nextInt(Integer.MAX_VALUE - 1), 36))
        .limit(4000)
        .toList();
  }

  static List<Sample> batch(int batch) {
    return ALL.subList(
        batch == 0 ? 0 : BATCH_ENDS.get(batch - 1),
        batch < BATCH_ENDS.size() ? BATCH_ENDS.get(batch) : ALL.size());
  }

  static String jsonLines(List<Sample> samples) {
    return samples.stream().map(sample -> sample.json() + "\n").collect(joining());
  }

  String id() {
    return "r" + number;
  }

  String tag() {
    return "t" + number % 7;
  }

  String text() {
    return String.join(" ", words);
  }

  boolean has(String phrase) {
    return (" " + text() + " ").contains(" " + phrase + " ");
  }

  boolean isErased() {
    return tag().equals("t3") && has("w4");
  }

  /** Whether the spans of {@code box:} nest in it. */
  boolean hasBoxes() {
    return number % 5 == 0;
  }

  String json() {
    return "{\"id\":\"%s\",\"tag\":\"%s\",\"size\":%s,\"price\":%s,\"text\":\"%s\"%s}"
        .formatted(id(), tag(), size, price, text(), hasBoxes() ? ",\"box\":{\"box\":\"in\"}" : "");
  }
}
