package io.annotative.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.ingest.internal.Advice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WordingTest {
  @ParameterizedTest
  @EnumSource(Advice.class)
  void eachAdviceIsWithoutFlagsUntilTheCommandLineAddsThem(Advice advice) {
    assertThat(advice.toString()).doesNotContain("--");
    assertThat(Wording.withFlags("a.csv:1: it is unclear; " + advice)).contains("--");
    assertThat(Advice.values())
        .filteredOn(other -> other.toString().contains(advice.toString()))
        .hasSize(1);
  }

  @Test
  void namesAndQuotedInputStayAsTheyAre() {
    String start = Advice.ENCODING + ".txt: it gives \"" + Advice.ENCODING + "\"; ";
    assertThat(Wording.withFlags(start + Advice.ENCODING)).isEqualTo(start + "give --encoding");
  }
}
