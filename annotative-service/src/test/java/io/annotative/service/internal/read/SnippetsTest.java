package io.annotative.service.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.experiments.Analysis;
import org.junit.jupiter.api.Test;

class SnippetsTest {
  private final Snippets snippets =
      new Snippets(Analysis.english(), Analysis.english().extract("spring tide"));

  @Test
  void theStretchWithMostDistinctTermsWins() {
    String filler = "x ".repeat(40);
    assertThat(snippets.of("tide tide tide " + filler + "Tides\n in spring. " + filler))
        .startsWith("… x x x x Tides in spring. x")
        .endsWith("x …");
  }

  @Test
  void aShortTextIsWholeAndALongWordIsCut() {
    assertThat(snippets.of("a b c d e f g tide")).isEqualTo("a b c d e f g tide");
    assertThat(snippets.of("y".repeat(100_000))).hasSizeLessThan(1000);
    assertThat(snippets.of(" ")).isEmpty();
  }
}
