package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.CloseRace;
import io.annotative.internal.Tasks;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
  @TempDir Path parent;
  private Path path;

  @BeforeEach
  void write() throws IOException {
    path = parent.resolve("index");
    Random random = new Random(1);
    try (LuceneSink sink = LuceneSink.open(path)) {
      for (int i = 0; i < 2000; i++) {
        sink.add(new AnnotatedText().appendText(CloseRace.text(random)));
      }
      sink.commit();
    }
  }

  @Test
  void closingAnIndexRefusesTheThreadsThatReadIt() throws Exception {
    for (int round = 0; round < 10; round++) {
      LuceneIndex index = LuceneIndex.open(path);
      List<Tasks.Work> reads = new ArrayList<>(CloseRace.readsOf(index));
      reads.add(() -> index.export(new StringBuilder()));
      CloseRace.run(index, reads);
    }
  }

  @Test
  void closingAFieldRefusesTheThreadsThatReadIt() throws Exception {
    for (int round = 0; round < 10; round++) {
      LuceneField field = LuceneField.open(path, Layout.CONTENT, new StandardAnalyzer());
      CloseRace.run(field, CloseRace.readsOf(field).subList(0, 2));
    }
  }

  @Test
  void aBackupThatWasKilledCanBeTriedAgain() throws IOException {
    Path target = parent.resolve("copy");
    Files.createDirectory(target);
    Files.writeString(target.resolve("_0.si"), "half");
    try (LuceneIndex index = LuceneIndex.open(path)) {
      assertThatThrownBy(() -> index.backup(target)).hasMessageContaining("not empty");
      Files.writeString(target.resolve(CommitFiles.UNFINISHED), "half");
      index.backup(target);
      assertThatThrownBy(() -> index.backup(target)).hasMessageContaining("not empty");
    }
    assertThat(LuceneIndex.check(target).problems()).isEmpty();
  }
}
