package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  private static final String QRELS = "1 0 a 2\n1 0 b 0\n1 0 c 1\n1 0 z 1\n2 0 a 1\n";

  @TempDir Path folder;

  private Run eval(String qrels, String run, String flags) throws IOException {
    List<Object> args = new ArrayList<>(List.of(("eval " + flags).split(" ", -1)));
    args.add(Files.writeString(folder.resolve("qrels"), qrels));
    args.add(Files.writeString(folder.resolve("run"), run));
    return Run.of(args.toArray());
  }

  private String figures(String run, String flags) throws IOException {
    return eval(QRELS, run, flags).output().replaceAll("\\s+", " ").strip();
  }

  @Test
  void measuresComeInTrecEvalsOrderAndLayout() throws IOException {
    // The ranking is b, a, x, c: AP is (1/2 + 2/4) / 3, and nDCG (2/log 3 + 1/log 5) / 3.131.
    String run = "1 Q0 a 1 3 t\n1 Q0 b 2 4 t\n1 Q0 x 3 2 t\n1 Q0 c 4 1 t\n9 Q0 a 1 1 t\n";
    assertThat(eval(QRELS, run, "-m ndcg_cut.4 -mP.3,2 -m recall.2 -m recip_rank -mmap").output())
        .isEqualTo(
            """
            map                   \tall\t0.3333
            recip_rank            \tall\t0.5000
            P_2                   \tall\t0.5000
            P_3                   \tall\t0.3333
            recall_2              \tall\t0.3333
            ndcg_cut_4            \tall\t0.5406
            """);
    assertThat(figures(run, "-q -c -m map")).isEqualTo("map 1 0.3333 map all 0.1667");
    assertThat(figures(run, "-M 2 -m map")).isEqualTo("map all 0.1667");
    assertThat(figures(run, "-l 2 -m map")).isEqualTo("map all 0.5000");
    assertThat(figures(run, "-J -m map")).isEqualTo("map all 0.3889");
    assertThat(figures(run, "-c")).startsWith("runid all t num_q all 2 num_ret all 4");
  }

  @Test
  void tiesGoToTheGreaterIdAndMsMarcoRunsToTheirRanks() throws IOException {
    assertThat(figures("1 Q0 a 1 5 t\n1 Q0 b 2 5.0 t", "-m recip_rank")).endsWith("0.5000");
    assertThat(figures("\uFEFF1\tb\t10\r\n1\ta\t9\r\n", "-m recip_rank")).endsWith("1.0000");
  }

  @Test
  void filesFromRAndPandasGiveTheSameFigures() throws IOException {
    String run = "1 \"Q0\" \"a\" 2 3 \"t\"\n1 \"Q0\" \"b\" 1 4 \"t\"\n";
    assertThat(figures(run, "-m recip_rank")).endsWith("0.5000");
    assertThat(eval("1 0 a 1.0", "1 b 1.0\n1 a 2.0", "-m map").output()).endsWith("0.5000\n");
    eval("1 0 a 1.5", run, "-c").failsWith(1, "qrels:1: the grade \"1.5\" is not a whole number");
  }

  @Test
  void aJudgedTopicThatNoFigureCountsDrawsAWarning() throws IOException {
    assertThat(eval(QRELS, "1 a 1", "-m map").err()).contains("lacks them: 1, such as 2; -c");
    assertThat(eval(QRELS, "1 a 1", "-c").err()).isEmpty();
    assertThat(eval(QRELS, "1 a 1\n2 a 1\n3 a 1", "-m map").err()).isEmpty();
  }

  @Test
  void faultsAreNamed() throws IOException {
    String line = "1 Q0 a 1 3 t\n";
    eval(QRELS, line + line, "-c").failsWith(1, "run:2: duplicate document a");
    eval(QRELS, line + "1 Q0 b 2 NaN t", "-c").failsWith(1, "run:2: the score");
    eval(QRELS, line + "1 b 2", "-c").failsWith(1, "run:2: a run has 6 columns");
    eval(QRELS, "", "-c").failsWith(1, "run: holds no results");
    eval(QRELS, "1.0 a 1", "-c")
        .failsWith(1, "no topic of the run has", "\"1.0\", and they have \"1\"");
    eval(line, QRELS, "-c").failsWith(1, "qrels:1: a judgment has 4 columns");
    eval(QRELS + "1 0 a 1", line, "-c").failsWith(1, "qrels:6: document a has two grades");
    eval(QRELS, line, "-m mrr").failsWith(2, "mrr", "recip_rank");
    eval(QRELS, line, "-m P.0").failsWith(2, "P cannot be cut off");
  }
}
