package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotateCommandTest {
  @TempDir Path index;

  @BeforeEach
  void indexTheSample() {
    Run.of("demo", index).output();
  }

  private String count(String query) {
    return Run.of("query", index, query, "--count").output().strip();
  }

  @Test
  void aQuerysOutputCanBePipedBack() {
    String hits = Run.of("query", index, ":rating:", "--output", "jsonl").output();
    Run.withInput(hits, "annotate", index, "file", "-").failsWith(1, "-:1", "--as");
    Run.withInput(hits, "annotate", index, "file", "-", "--as", "<r>").output();
    assertThat(Run.of("query", index, "<r>", "--output", "jsonl").output()).isEqualTo(hits);
  }

  @Test
  void aBadLineIsNamedAndNothingIsAdded() {
    String good = "{\"feature\": \"<x>\", \"start\": 1, \"end\": 2.0}\r\n\r\n";
    for (String bad :
        List.of(
            "{\"feature\": \"<x>\", \"start\": 3, \"end\": 2}",
            "{\"feature\": \"<x>\", \"start\": 3, \"end\": 99999}",
            "{\"feature\": \"<x>\", \"start\": 1.5, \"end\": 2}",
            "{\"feature\": \"<x>\", \"start\": 1}",
            "{\"feature\": \"word\", \"start\": 1, \"end\": 2}",
            "{\"feature\": \"<x>\", \"start\": 1, \"end\": 2, \"value\": \"high\"}",
            "{\"feature\": \"<x>\", \"start\": 1, \"end\": 2, \"value\": 1e999}",
            "{\"feature\": \"<x>\", ",
            "7")) {
      Run.withInput(good + bad, "annotate", index, "file", "-").failsWith(1, "-:3");
    }
    assertThat(count("<x>")).isEqualTo("0");
    byte[] saved = good.getBytes(java.nio.charset.StandardCharsets.UTF_16);
    Run.withInput(saved, "annotate", index, "file", "-").output();
    assertThat(count("<x>")).isEqualTo("1");
  }

  @Test
  void wrongUsageIsRefused() {
    Run.of("annotate", index).failsWith(2, "annotator");
    Run.of("annotate", index, "query", ":name:", "--as", "name").failsWith(2, "word", "<name>");
    Run.of("annotate", index, "query", ":name:", "--as", ":").failsWith(2, "records");
    Run.of("annotate", index, "query", "(a", "--as", "<a>").failsWith(2, "column");
    Run.of("annotate", index, "query", "#3", "--as", "<a>").failsWith(2, "#3");
    assertThat(Run.of("annotate", "--help").output()).contains("query");
    assertThat(Run.of("annotate", index, "query", "--help").output()).contains("--as");
  }

  @Test
  void aMisspeltFeatureDrawsAWarning() {
    Run run = Run.of("annotate", index, "query", ":nmae:", "--as", "<n>");
    assertThat(run.output()).isEqualTo("Annotated 0 hits.\n");
    assertThat(run.err()).contains("did you mean :name:");
  }
}
