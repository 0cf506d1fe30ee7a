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

  @Test
  void beirsJudgmentsHaveThreeColumnsUnderAHeader() throws IOException {
    String qrels = "query-id\tcorpus-id\tscore\r\n1\ta\t1\r\n";
    assertThat(eval(qrels, "1 b 1\n1 a 2", "-m map").output()).endsWith("0.5000\n");
    eval(qrels + "1 0 b 1", "1 a 1", "-c").failsWith(1, "qrels:3: a judgment has 4 columns");
  }

  /** The figures are those of trec_eval 9.0.8 for these files. */
  @Test
  void allTrecAndParametersGiveTrecEvalsFigures() throws IOException {
    String qrels = "1 0 a 2\n1 0 b 0\n1 0 c 1\n1 0 d 1\n1 0 e -1\n";
    String run = "1 Q0 b 1 5 t\n1 Q0 e 2 4 t\n1 Q0 a 3 3 t\n1 Q0 x 4 2 t\n1 Q0 c 5 1 t\n";
    assertThat(eval(qrels, run, "-q -m all_trec").output().replaceAll("\\s+", " "))
        .contains(
            "relstring 1 '0.2-1'",
            "infAP all 0.2778",
            "Rprec_mult_1.60 all 0.4000",
            "utility all -1.0000",
            "11pt_avg all 0.2909",
            "binG all 0.3102",
            "G all 0.3577",
            "ndcg_rel all 0.4018",
            "Rndcg all 0.2541",
            "relative_P_5 all 0.6667",
            "set_map all 0.2667",
            "set_F all 0.5000",
            "num_nonrel_judged_ret all 1")
        .doesNotContain("rbp");
    assertThat(
            eval(qrels, run, "-m set -m set_F.0.5 -m ndcg.1=5,2=1")
                .output()
                .replaceAll("\\s+", " "))
        .contains("ndcg_1=5,2=1 all 0.2813", "set_F_0.5 all 0.4615")
        .doesNotContain("set_F ");
    eval(qrels, run, "-m ndcg.10").failsWith(2, "ndcg.1=1,2=3");
    eval(qrels, run, "-m set_F.1,2").failsWith(2, "set_F cannot take");
  }

  @Test
  void unjudgedDocumentsAreCountedOrRemovedAsInPyserini() throws IOException {
    String run = "1 Q0 x 1 4 t\n1 Q0 a 2 3 t\n1 Q0 b 3 2 t\n9 Q0 a 1 1 t\n";
    assertThat(figures(run, "-m judged.2,10"))
        .isEqualTo("judged_2 all 0.3333 judged_10 all 0.5000");
    assertThat(figures(run, "-M 1 -J -m P.1")).endsWith("0.0000");
    assertThat(figures(run, "-M 1 -remove-unjudged -m P.1")).endsWith("1.0000");
    eval(QRELS, "1 x 1", "-remove-unjudged").failsWith(1, "holds no judged results");
  }

  @Test
  void releaseTenReadsDoublesRoundsRecallAndListsMissingTopics() throws IOException {
    String run = "1 Q0 a 1 1.00000002 t\n1 Q0 b 2 1.00000001 t\n";
    String flags = "-q -c -m recip_rank -m iprec_at_recall.0.4";
    assertThat(figures(run, flags))
        .startsWith("recip_rank 1 0.5000 iprec_at_recall_0.40 1 0.0000 recip_rank all");
    assertThat(figures(run, flags + " --trec-eval 10.0"))
        .startsWith("recip_rank 1 1.0000 iprec_at_recall_0.40 1 1.0000 recip_rank 2 0.0000");
    assertThat(figures("1 a 1\n1 x 2", "-m all_trec --trec-eval 10.0"))
        .contains("rbp all 0.1000 rbp_resid all 0.9000 unj_5 all 0.2000");
    eval(QRELS, run, "--trec-eval 8").failsWith(2, "9.0.8, 10.0");
  }
}
