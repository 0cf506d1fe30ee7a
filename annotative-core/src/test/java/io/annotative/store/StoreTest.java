package io.annotative.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.store.journal.RandomMerges;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Featurizer;
import io.annotative.text.Tokenizer;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.lucene.index.TwoPhaseCommitTool;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store's promises, one at a time. */
class StoreTest {
  private static final StoreOptions UNMERGED = StoreOptions.standard().withBackgroundMerges(false);

  private interface Work {
    void apply(Transaction transaction) throws IOException;
  }

  @TempDir Path root;
  private Path path;
  private Store store;

  @BeforeEach
  void open() throws IOException {
    path = root.resolve("store");
    store = Store.open(path, UNMERGED);
    commit(t -> t.append("zero one two three four five"));
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  private void commit(Work work) throws IOException {
    try (Transaction transaction = store.begin()) {
      work.apply(transaction);
      transaction.commit();
    }
  }

  private String hits(String query) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      return snapshot.hits(Expr.parse(query)).toList().toString();
    }
  }

  private void assertHitsWhateverIsMerged(String query, String expected) throws IOException {
    Random random = new Random(0);
    for (int i = 0; i < 12; i++) {
      assertThat(hits(query)).isEqualTo(expected);
      RandomMerges.run(store.merges(), random);
    }
  }

  @Test
  void aDisplacedOuterAnnotationDoesNotComeBackWhenTheInnerIsErased() throws IOException {
    commit(t -> t.annotate("<x>", 1, 4));
    commit(t -> t.annotate("<x>", 2, 3));
    commit(t -> t.erase(2, 3));
    assertHitsWhateverIsMerged("<x>", "[]");
  }

  @Test
  void anOuterAnnotationAddedAfterTheInnerWasErasedIsVisible() throws IOException {
    commit(t -> t.annotate("<x>", 2, 3));
    commit(t -> t.erase(2, 3));
    commit(t -> t.annotate("<x>", 1, 4));
    assertHitsWhateverIsMerged("<x>", "[[1, 4]]");
  }

  @Test
  void theHigherSequenceNumberWinsEvenIfItCommitsFirst() throws IOException {
    try (Transaction first = store.begin()) {
      first.annotate("<x>", 1, 1, Value.of(1));
      first.ready();
      commit(t -> t.annotate("<x>", 1, 1, Value.of(2)));
      store.compact();
      first.commit();
    }
    assertHitsWhateverIsMerged("<x>", "[[1, 1]=2]");
  }

  @Test
  void anAnnotationCommittedIntoAGapIsGoneAndDisplacesNothing() throws IOException {
    try (Transaction late = store.begin()) {
      late.annotate("<x>", 2, 2);
      late.annotate("<x>", 1, 3);
      commit(t -> t.erase(2, 2));
      late.commit();
    }
    assertHitsWhateverIsMerged("<x>", "[[1, 3]]");
  }

  @Test
  void translateAndExportShowAGap() throws IOException {
    commit(t -> assertThat(t.erase(Expr.parse("two OR five"))).isEqualTo(2));
    try (Snapshot snapshot = store.snapshot()) {
      assertThat(snapshot.translate(1, 5)).isEqualTo("one [erased] three four [erased]");
      assertThat(snapshot.hasGap(1, 2)).isTrue();
      assertThat(snapshot.hasGap(3, 4)).isFalse();
      StringBuilder exported = new StringBuilder();
      assertThat(snapshot.export(exported)).isEqualTo(2);
      assertThat(exported).hasToString("zero one[erased]\n[erased]three four[erased]\n");
    }
  }

  @Test
  void deletingWithinHitsKeepsTheTextAndTheTransactionsOwnAnnotations() throws IOException {
    commit(t -> t.annotate("<x>", 0, 0));
    commit(t -> t.annotate("<x>", 2, 2));
    commit(
        t -> {
          t.annotate("<x>", 1, 3);
          assertThat(t.delete("<x>", Expr.parse("one THEN four"))).isEqualTo(1);
        });
    assertHitsWhateverIsMerged("<x>", "[[0, 0], [1, 3]]");
    assertThat(hits("two")).isEqualTo("[[2, 2]]");
  }

  @Test
  void aPrefixFindsWordsAndNoOtherFeatures() throws IOException {
    commit(
        t ->
            t.append(
                new AnnotatedText()
                    .appendText("form")
                    .annotate("form=x", 0, 0)
                    .appendText("ink")
                    .annotate("fo:", 1, 1)));
    assertThat(hits("fo*")).isEqualTo("[[4, 4], [7, 7]]");
  }

  @Test
  void aRecordMayAnnotateWithOneOfItsWords() throws IOException {
    commit(
        t ->
            t.append(
                new AnnotatedText()
                    .appendText("a b a c")
                    .annotate("a", 2, 2, Value.of(5))
                    .annotate("a", 1, 1)));
    assertThat(hits("a")).isEqualTo("[[7, 7], [8, 8], [9, 9]=5]");
  }

  @Test
  void aRefusedCallChangesNothingAndAnEndedTransactionRefusesAll() throws IOException {
    try (Transaction t = store.begin()) {
      Annotation own = t.append("six");
      assertThatThrownBy(() -> t.annotate("<x>", 0, 99)).hasMessageContaining("below 7");
      assertThatThrownBy(() -> t.annotate("<x>", 0, own.end())).hasMessageContaining("no interval");
      assertThatThrownBy(() -> t.annotate("", 0, 0)).hasMessageContaining("empty");
      assertThatThrownBy(() -> t.erase(own.start(), own.end())).hasMessageContaining("itself");
      assertThatThrownBy(() -> t.add(new AnnotatedText())).hasMessageContaining("no address");
      t.commit();
      assertThat(t.permanent(own.start())).isEqualTo(7);
      assertThatThrownBy(() -> t.append("seven")).hasMessage("the transaction is committed");
    }
    assertThat(hits("six")).isEqualTo("[[7, 7]]");
  }

  @Test
  void twoStoresCommitTogetherOrNotAtAll() throws IOException {
    try (Store other = Store.open(root.resolve("other"))) {
      try (Transaction here = store.begin();
          Transaction there = other.begin()) {
        here.append("both");
        there.append("both");
        TwoPhaseCommitTool.execute(here, there);
      }
      try (Transaction here = store.begin();
          Transaction there = other.begin()) {
        here.append("neither");
        other.close();
        assertThatThrownBy(() -> TwoPhaseCommitTool.execute(here, there))
            .isInstanceOf(TwoPhaseCommitTool.PrepareCommitFailException.class);
      }
    }
    assertThat(hits("both OR neither")).isEqualTo("[[7, 7]]");
    try (Snapshot other = Snapshot.open(root.resolve("other"))) {
      assertThat(other.count(Expr.parse("both"))).isEqualTo(1);
    }
  }

  @Test
  void aSecondWriterIsToldSoAndAReaderNeedsNoLock() throws IOException {
    assertThatThrownBy(() -> Store.open(path))
        .isInstanceOf(LockObtainFailedException.class)
        .hasMessageContaining("another writer");
    try (Snapshot outside = Snapshot.open(path)) {
      assertThat(outside.translate(0, 1)).isEqualTo("zero one");
    }
  }

  @Test
  void aStoreIsMadeOnlyWhereNothingElseIsAndReadingMakesNothing() throws IOException {
    assertThatThrownBy(() -> Store.open(root)).hasMessageContaining("already holds store");
    assertThatThrownBy(() -> Snapshot.open(root.resolve("absent")))
        .hasMessageContaining("no store");
    assertThat(FSDirectory.listAll(root)).containsExactly("store");
    assertThat(Store.exists(path)).isTrue();
    assertThat(Store.exists(root)).isFalse();
  }

  @Test
  void aStoreOpensOnlyWithTheWordsThatItWasMadeWith() throws IOException {
    Featurizer exact =
        new Featurizer() {
          @Override
          public String name() {
            return "exact";
          }

          @Override
          public String feature(String word) {
            return word;
          }
        };
    Words words = new Words(Tokenizer.standard(), exact);
    store.close();
    path = root.resolve("exact");
    store = Store.open(path, UNMERGED.withWords(words));
    commit(t -> t.append("Polish polish"));

    assertThat(hits("Polish")).isEqualTo("[[0, 0]]");
    assertThatThrownBy(() -> Snapshot.open(path)).hasMessageContaining("featurizer exact");
  }

  @Test
  void anInterruptedThreadCommitsAndHarmsNobody() throws IOException {
    Thread.currentThread().interrupt();
    commit(t -> t.append("undeterred"));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(hits("undeterred")).isEqualTo("[[7, 7]]");
  }

  private void reopenAndLoad(StoreOptions options) throws IOException {
    store.close();
    store = Store.open(path, options.withBufferBytes(1 << 20));
    commit(
        t -> {
          Random random = new Random(0);
          for (int i = 0; i < 30_000; i++) {
            t.append((i < 25_000 ? "secret " : "public ") + Long.toHexString(random.nextLong()));
          }
        });
  }

  private long bytesOnDisk() throws IOException {
    long bytes = 0;
    for (String name : FSDirectory.listAll(path)) {
      bytes += Files.size(path.resolve(name));
    }
    return bytes;
  }

  @Test
  void compactingRemovesErasedTextOnceNoSnapshotHoldsIt() throws IOException {
    reopenAndLoad(UNMERGED);
    long full = bytesOnDisk();
    try (Snapshot held = store.snapshot()) {
      commit(t -> t.erase(Expr.parse(": CONTAINING secret")));
      store.compact();
      assertThat(held.translate(7, 7)).isEqualTo("secret");
      held.backup(root.resolve("backup"));
    }

    assertThat(bytesOnDisk()).isLessThan(full / 4);
    for (String name : FSDirectory.listAll(path)) {
      if (!name.endsWith(".lock")) {
        assertThat(new String(Files.readAllBytes(path.resolve(name)), UTF_8))
            .doesNotContain("secret");
      }
    }
    try (Snapshot backup = Snapshot.open(root.resolve("backup"))) {
      assertThat(backup.count(Expr.parse("secret"))).isEqualTo(25_000);
    }
    assertThat(Store.check(root.resolve("backup")).problems()).isEmpty();
  }

  @Test
  void backgroundMergesReclaimMuchErasedText() throws IOException {
    reopenAndLoad(StoreOptions.standard());
    long full = bytesOnDisk();
    commit(t -> t.erase(Expr.parse(": CONTAINING secret")));
    store.close();
    assertThat(bytesOnDisk()).isLessThan(full / 3);
  }

  @Test
  void anAbortedTransactionLeavesNoFile() throws IOException {
    store.close();
    store = Store.open(path, UNMERGED.withBufferBytes(1));
    String[] before = FSDirectory.listAll(path);
    try (Transaction transaction = store.begin()) {
      transaction.append("spilled");
      transaction.append("spilled too");
      assertThat(FSDirectory.listAll(path)).hasSizeGreaterThan(before.length);
    }
    assertThat(FSDirectory.listAll(path)).isEqualTo(before);
  }

  @Test
  void aTransactionThatIsReadySurvivesTheEndOfItsLog() throws IOException {
    try (Transaction waiting = store.begin()) {
      waiting.append("patient");
      waiting.ready();
      store.compact();
      waiting.commit();
    }
    try (Snapshot outside = Snapshot.open(path)) {
      assertThat(outside.translate(7, 7)).isEqualTo("patient");
    }
  }

  @Test
  void segmentsStayFewUnderManySmallCommitsEvenBehindOneThatIsReady() throws IOException {
    store.close();
    Directory directory = new ByteBuffersDirectory();
    store = Store.open(directory, StoreOptions.standard());
    try (Transaction waiting = store.begin()) {
      waiting.ready();
      for (int i = 0; i < 1000; i++) {
        commit(t -> t.append("one more"));
      }
      store.close();
    }
    try (Snapshot snapshot = Snapshot.open(directory, Words.standard())) {
      assertThat(snapshot.count(Expr.parse("more"))).isEqualTo(1000);
      assertThat(snapshot.info().segments()).isLessThan(24);
    }
  }

  @Test
  void aLaterAnnotationMeetsTheInnermostSpansInWhateverOrderTheyWereGiven() throws IOException {
    try (Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard())) {
      try (Transaction transaction = store.begin()) {
        transaction.add(
            new AnnotatedText().appendText("x y").annotate("<a>", 0, 1).annotate("<a>", 1, 1));
        transaction.commit();
      }
      try (Transaction transaction = store.begin()) {
        transaction.annotate("<a>", 1, 1, Value.of(7));
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(snapshot.hits(Expr.feature("<a>")).toList())
            .containsExactly(new Annotation(0, 1), new Annotation(1, 1, Value.of(7)));
      }
    }
  }
}
