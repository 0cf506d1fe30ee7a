package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.bridge.LuceneSink;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.query.Expr;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamingInLuceneTest {
  private static final String XML =
      "<d><d>w0 <d><d>w1</d></d> w2</d> <d>w3 <d>w4 w5</d></d> <d><d>w6</d> w7</d></d>";

  @Test
  void annotatorsThatShareACommitEqualThoseRunInTurnOnAStore(@TempDir Path folder)
      throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      Path store = folder.resolve("store" + seed);
      Path lucene = folder.resolve("lucene" + seed);
      Run.withInput(XML, "add", store, "-", "--format", "xml").output();
      Run.withInput(XML, "add", lucene, "-", "--format", "xml", "--lucene").output();
      for (int round = 0; round < 2; round++) {
        try (LuceneSink sink = LuceneSink.open(lucene)) {
          for (int run = 0; run < 3; run++) {
            String word = "w" + random.nextInt(8);
            String query = random.nextBoolean() ? "<d> CONTAINING " + word : word + " AND w4";
            Annotators.query(Expr.parse(query), "<e>").annotate(sink.annotations());
            Run.of("annotate", store, "query", query, "--as", "<e>").output();
          }
          sink.commit();
        }
        assertThat(Run.of("query", lucene, "<e>").output())
            .as("seed %d", seed)
            .isEqualTo(Run.of("query", store, "<e>").output());
      }
    }
  }
}
