package io.annotative.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.experiments.internal.engine.Searcher;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunFormatTest {
  private static List<Searcher.Result> results(float... scores) {
    return IntStream.range(0, scores.length)
        .mapToObj(i -> new Searcher.Result("d" + i, scores[i]))
        .toList();
  }

  @Test
  void scoresAreRoundedAndTiesSteppedDown() {
    assertThat(
            RunFormat.TREC.lines(
                "7", RunFormat.untied(results(3e5f, 1.50004f, 1.5f, 1.49996f, 0.25f)), "tag"))
        .isEqualTo(
            """
            7 Q0 d0 1 300000.000000 tag
            7 Q0 d1 2 1.500000 tag
            7 Q0 d2 3 1.499999 tag
            7 Q0 d3 4 1.499998 tag
            7 Q0 d4 5 0.250000 tag
            """);
    assertThat(RunFormat.MSMARCO.lines("7", results(2, 1), "tag"))
        .isEqualTo("7\td0\t1\n7\td1\t2\n");
  }

  @Test
  void anIdThatWouldShiftTheColumnsIsRefused() {
    assertThatThrownBy(() -> RunFormat.TREC.lines("7", List.of(new Searcher.Result("a b", 1)), "t"))
        .hasMessageContaining("\"a b\"");
  }
}
