package io.annotative.ingest.annotate;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Scores the sentence annotator on the CoNLL-U file that {@code -Dtreebank} names. */
@EnabledIfSystemProperty(named = "treebank", matches = ".+")
class SentenceScoreTest {
  @Test
  void findsMostOfATreebanksBoundaries() throws IOException {
    StringBuilder text = new StringBuilder();
    Set<Long> gold = new HashSet<>();
    Set<Long> given = new HashSet<>();
    long address = 0;
    boolean paragraph = true;
    for (String line : Files.readAllLines(Path.of(System.getProperty("treebank")))) {
      paragraph |= line.startsWith("# newpar") || line.startsWith("# newdoc");
      if (line.startsWith("# text = ")) {
        String sentence = line.substring("# text = ".length());
        text.append(paragraph ? "\n\n" : " ").append(sentence);
        (paragraph ? given : gold).add(address);
        address += Words.standard().split(sentence).size();
        paragraph = false;
      }
    }
    Set<Long> found = new HashSet<>();
    try (Fixture index = new Fixture().add("text.txt", text.toString())) {
      Annotators.sentences(Fixture.RECORDS).run(index.store);
      index.hits("<s>").forEach(sentence -> found.add(sentence.start()));
    }
    given.add(address);
    gold.removeAll(given);
    found.removeAll(given);
    double right = found.stream().filter(gold::contains).count();
    double f1 = 2 * right / (found.size() + gold.size());
    System.out.printf(
        Locale.ROOT,
        "%d boundaries within paragraphs: precision %.3f, recall %.3f, F1 %.3f%n",
        gold.size(),
        right / found.size(),
        right / gold.size(),
        f1);
    assertThat(f1).isGreaterThan(0.8);
  }
}
