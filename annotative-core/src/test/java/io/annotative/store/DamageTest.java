package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a store whose files have been cut or changed. */
class DamageTest {
  private static final int COMMITS = 6;

  @TempDir Path root;
  private Path crashed;

  /** Leaves the files of a store that was not closed: a manifest, a log and some segments. */
  @BeforeEach
  void copyAnOpenStore() throws IOException {
    Path open = root.resolve("open");
    crashed = Files.createDirectory(root.resolve("crashed"));
    StoreOptions options =
        StoreOptions.standard().withBufferBytes(8000).withBackgroundMerges(false);
    try (Store store = Store.open(open, options)) {
      Ledger.begin(store);
      for (int i = 1; i < COMMITS; i++) {
        Ledger.next(store, 0);
      }
      Ledger.next(store, 1);
      for (String name : FSDirectory.listAll(open)) {
        if (!name.endsWith(".lock")) {
          Files.copy(open.resolve(name), crashed.resolve(name));
        }
      }
    }
  }

  private Path file(String prefix) throws IOException {
    return crashed.resolve(
        Arrays.stream(FSDirectory.listAll(crashed))
            .filter(name -> name.startsWith(prefix))
            .findFirst()
            .orElseThrow());
  }

  private static int usedLength(byte[] log) {
    int length = log.length;
    while (log[length - 1] == 0) {
      length--;
    }
    return length;
  }

  private long commits() throws IOException {
    try (Snapshot snapshot = Snapshot.open(crashed)) {
      return Ledger.verify(snapshot, 0) + Ledger.verify(snapshot, 1);
    }
  }

  @Test
  void aLogCutAnywhereGivesTheCommitsBeforeTheCut() throws IOException {
    byte[] log = Files.readAllBytes(file("log"));
    SortedSet<Long> seen = new TreeSet<>();
    for (int length = usedLength(log); length >= 0; length -= 37) {
      Files.write(file("log"), Arrays.copyOf(log, length));
      assertThat(Store.check(crashed).problems()).isEmpty();
      assertThat(commits()).isLessThanOrEqualTo(seen.isEmpty() ? COMMITS : seen.first());
      seen.add(commits());
    }
    assertThat(seen).hasSize(COMMITS + 1);
  }

  @Test
  void aTornTailIsDroppedAndWritingGoesOn() throws IOException {
    byte[] log = Files.readAllBytes(file("log"));
    Arrays.fill(log, usedLength(log) - 60, usedLength(log) - 20, (byte) 7);
    Files.write(file("log"), log);

    try (Store store = Store.open(crashed)) {
      assertThat(Ledger.next(store, 1)).isEqualTo(1);
    }
    assertThat(commits()).isEqualTo(COMMITS);
  }

  @Test
  void aChangedByteAnywhereElseIsReportedWithItsFile() throws IOException {
    for (String kind : List.of("manifest", "segment", "log")) {
      Path file = file(kind);
      byte[] intact = Files.readAllBytes(file);
      int length = kind.equals("log") ? usedLength(intact) / 2 : intact.length;
      for (int at = 0; at < length; at += 1 + length / 60) {
        byte[] changed = intact.clone();
        changed[at] ^= 0x10;
        Files.write(file, changed);
        assertThat(Store.check(crashed).problems())
            .as("%s at %d", kind, at)
            .extracting(CheckReport.Problem::file)
            .containsExactly(file.getFileName().toString());
      }
      Files.write(file, intact);
    }
  }

  @Test
  void aDamagedLogIsRefusedRatherThanCutShort() throws IOException {
    byte[] log = Files.readAllBytes(file("log"));
    log[100] ^= 1;
    Files.write(file("log"), log);
    String[] files = FSDirectory.listAll(crashed);

    assertThatThrownBy(() -> Store.open(crashed))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining("log-");
    assertThat(FSDirectory.listAll(crashed)).contains(files);
  }

  @Test
  void missingFilesAreReportedAndNeverMakeANewStore() throws IOException {
    Path segment = file("segment");
    Files.delete(segment);
    assertThat(Store.check(crashed).problems())
        .containsExactly(
            new CheckReport.Problem(segment.getFileName().toString(), "the file is missing"));

    Files.delete(file("manifest"));
    assertThat(Store.check(crashed).isClean()).isFalse();
    assertThatThrownBy(() -> Store.open(crashed)).hasMessageContaining("manifest is missing");
  }
}
