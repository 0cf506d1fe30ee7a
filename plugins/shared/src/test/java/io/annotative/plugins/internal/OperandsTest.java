package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.queries.Scoring;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.junit.jupiter.api.Test;

class OperandsTest {
  private static Shard shard() throws IOException {
    CharArraySet stop = new CharArraySet(List.of("to", "be", "or", "not"), false);
    return new Shard(Shard.TEXT, new StandardAnalyzer(stop), true, List.of(List.of("to sleep")));
  }

  @Test
  void aDroppedOperandDrawsAWarningOrIsRefused() throws IOException {
    Shard shard = shard();
    shard.query("\"query\": \"<s> CONTAINING \\\"to sleep\\\" OR to-sleep\"");
    assertThat(shard.warnings).isEmpty();
    shard.query("\"query\": \"<s> = be CONTAINING \\\"to be or not\\\" OR to-be\"");
    assertThat(shard.warnings)
        .hasSize(3)
        .anyMatch(warning -> warning.contains("no word of \"to be or not\""));
    assertThatThrownBy(() -> shard.query("\"query\": \"sleep AND be\", \"strict\": true"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("indexes no word of be");
  }

  @Test
  void aStrictRequestProbesForFeaturesAndNotForWords() throws IOException {
    GclRequest request =
        GclRequest.of(
                "f",
                "<PER> OR pos=* OR ner.x OR word OR wo* OR w?rd OR word~1",
                Scoring.CONSTANT,
                1)
            .withContext("<s>");
    assertThat(request.probes()).isEmpty();
    GclRequest strict = request.with(GclRequest.Strictness.STRICT);
    assertThat(strict.probes())
        .map(GclRequest::query)
        .containsExactly("<PER>", "pos=*", "ner.x", "<s>");
    assertThatThrownBy(() -> new FeatureCheck(strict).finish(i -> i != 1))
        .hasMessage("no document has the feature pos=* in field [f]");

    Shard shard = shard();
    shard.query("\"query\": \"<s> OR <PER> OR pos=*\", \"strict\": true");
    assertThat(shard.warnings).as("where nobody has asked the whole index").hasSize(2);
  }
}
