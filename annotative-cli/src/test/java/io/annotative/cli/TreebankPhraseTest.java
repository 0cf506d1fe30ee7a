package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreebankPhraseTest {
  private static final String LETTERS = "北京大";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPhraseFindsTheRunsOfTokensThatSpellIt(boolean lucene) {
    Random random = new Random(1);
    List<List<String>> sentences = new ArrayList<>();
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      List<String> tokens = new ArrayList<>();
      file.append("# newdoc\n");
      for (int left = 1 + random.nextInt(6); left > 0; left--) {
        tokens.add(text(random, 3));
        file.append(tokens.size() + "\t" + tokens.get(tokens.size() - 1) + "\t_".repeat(8) + "\n");
      }
      sentences.add(tokens);
    }
    Path index = folder.resolve("ix");
    Run.withInput(file.toString(), "add", index, "-", "--format=conllu", "--lucene=" + lucene)
        .output();
    StringBuilder queries = new StringBuilder();
    StringBuilder counts = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      String phrase = text(random, 6) + text(random, 1);
      queries.append(phrase + "\n<s> = " + phrase + "\n");
      counts.append(sentences.stream().mapToInt(s -> runs(s, phrase)).sum() + "\n");
      counts.append(
          sentences.stream().filter(s -> String.join("", s).equals(phrase)).count() + "\n");
    }
    assertThat(Run.withInput(queries.toString(), "query", index, "-", "--count").output())
        .isEqualTo(counts.toString());
  }

  private static String text(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      text.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
    }
    return text.toString();
  }

  private static int runs(List<String> tokens, String phrase) {
    int runs = 0;
    for (int from = 0; from < tokens.size(); from++) {
      for (int to = from + 1; to <= tokens.size(); to++) {
        runs += String.join("", tokens.subList(from, to)).equals(phrase) ? 1 : 0;
      }
    }
    return runs;
  }
}
