package io.annotative.versions;

import io.annotative.Annotation;
import io.annotative.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A generated document, which works out its own right answers. It has two sentences, the first with
 * its number as a value. Each {@code w} word is frequent enough for Lucene's postings, and no
 * {@code r} word is.
 */
record Text(int number, List<String> words) {
  /** Expressions, each with its hits in a text. */
  static final Map<String, Function<Text, List<Annotation>>> HITS =
      new TreeMap<>(
          Map.of(
              "w0", text -> text.where(1, at -> text.is(at, "w0")),
              "r7", text -> text.where(1, at -> text.is(at, "r7")),
              "r1*", text -> text.where(1, at -> text.words.get(at).startsWith("r1")),
              "\"w1 w0\"", text -> text.where(2, at -> text.is(at, "w1") && text.is(at + 1, "w0")),
              "<s>", Text::sentences,
              "<s> CONTAINING w3",
                  text ->
                      text.sentences().stream()
                          .filter(each -> text.wordsOf(each).contains("w3"))
                          .toList()));

  /** The same for expressions that need the late layer. */
  static final Map<String, Function<Text, List<Annotation>>> LATE_HITS =
      new TreeMap<>(
          Map.of(
              "<PER>", text -> text.where(2, at -> at == 1 && text.hasPerson()),
              "w0 NOT IN <PER>",
                  text ->
                      text.where(
                          1,
                          at -> text.is(at, "w0") && !(text.hasPerson() && (at == 1 || at == 2)))));

  static List<Text> range(int from, int to) {
    return IntStream.range(from, to).mapToObj(Text::of).toList();
  }

  private static Text of(int number) {
    Random random = new Random(number * 0x9E3779B97F4A7C15L);
    List<String> words = new ArrayList<>();
    for (int left = 4 + random.nextInt(16); left > 0; left--) {
      words.add("w" + random.nextInt(1 + random.nextInt(12)));
    }
    words.addAll(Collections.nCopies(1 + random.nextInt(4), "r" + number % 149));
    return new Text(number, words);
  }

  boolean isDeleted() {
    return number % 17 == 5;
  }

  /** Whether the late layer has a {@code <PER>} over positions 1 and 2. */
  boolean hasPerson() {
    return number % 3 == 0;
  }

  String content() {
    return String.join(" ", words);
  }

  List<Annotation> sentences() {
    int half = words.size() / 2;
    return List.of(
        new Annotation(0, half - 1, Value.of(number)), new Annotation(half, words.size() - 1));
  }

  List<String> wordsOf(Annotation hit) {
    return words.subList((int) hit.start(), (int) hit.end() + 1);
  }

  int startOffset(Annotation hit) {
    return words.stream().limit(hit.start()).mapToInt(word -> word.length() + 1).sum();
  }

  int endOffset(Annotation hit) {
    return startOffset(hit) + String.join(" ", wordsOf(hit)).length();
  }

  private boolean is(int position, String word) {
    return words.get(position).equals(word);
  }

  private List<Annotation> where(int width, IntPredicate start) {
    return IntStream.rangeClosed(0, words.size() - width)
        .filter(start)
        .mapToObj(at -> new Annotation(at, at + width - 1))
        .toList();
  }
}
