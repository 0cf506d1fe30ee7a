package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.CloseRace;
import io.annotative.Hopper;
import io.annotative.index.Hits;
import io.annotative.internal.Tasks;
import io.annotative.query.Expr;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Closing, cancelling and dying in the middle of something harm nobody else. */
class InterruptionTest {
  private static final StoreOptions NO_MERGES = StoreOptions.standard().withBackgroundMerges(false);

  @TempDir Path path;

  private static void append(Store store, int records) throws IOException {
    Random random = new Random(records);
    try (Transaction transaction = store.begin()) {
      for (int i = 0; i < records; i++) {
        AnnotatedText record = new AnnotatedText().appendText(CloseRace.text(random));
        transaction.add(record.annotate(":", 0, record.size() - 1));
      }
      transaction.commit();
    }
  }

  @Test
  void closingASnapshotRefusesTheThreadsThatReadIt() throws Exception {
    RankingModel model = RankingModel.bm25(TermExtractor.of("plain", new StandardAnalyzer()));
    try (Store store = Store.open(path)) {
      append(store, 3000);
      model.annotate(store);
      store.compact();
    }
    for (int round = 0; round < 20; round++) {
      Snapshot snapshot = Snapshot.open(path);
      Ranker ranker = new Ranker(snapshot, model);
      Hopper hopper = snapshot.hopper(Expr.parse("w1 NEXT w2"));
      Hits begun = snapshot.hits(Expr.parse("w1"));
      assertThat(begun.next()).isTrue();
      List<Tasks.Work> reads = new ArrayList<>(CloseRace.readsOf(snapshot));
      reads.add(() -> assertThat(ranker.search("w1 w2", 10)).hasSize(10));
      reads.add(() -> assertThat(hopper.tau(0)).isNotEqualTo(hopper.tauBack(Long.MAX_VALUE)));
      CloseRace.run(snapshot, reads);
      assertThatThrownBy(begun::next).isInstanceOf(AlreadyClosedException.class);
    }
  }

  @Test
  void cancellingACompactionStopsNoWriter() throws IOException {
    Thread caller = Thread.currentThread();
    AtomicBoolean armed = new AtomicBoolean();
    try (Directory directory =
            new FilterDirectory(FSDirectory.open(path)) {
              @Override
              public IndexOutput createOutput(String name, IOContext context) throws IOException {
                if (armed.getAndSet(false)) {
                  caller.interrupt();
                }
                return super.createOutput(name, context);
              }
            };
        Store store = Store.open(directory, NO_MERGES)) {
      append(store, 20_000);
      append(store, 20_001);
      armed.set(true);
      try {
        store.compact();
      } catch (InterruptedIOException cancelled) {
        // It may also have finished first.
      }
      assertThat(Thread.interrupted()).isTrue();
      append(store, 1);
      store.compact();
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(snapshot.count(Expr.parse(":"))).isEqualTo(40_002);
        assertThat(snapshot.info().segments()).isEqualTo(1);
      }
    }
    assertThat(Store.check(path).problems()).isEmpty();
  }

  @Test
  void anUnusedSegmentIsDeletedBeforeOpeningWritesAnything() throws IOException {
    try (Store store = Store.open(path, NO_MERGES)) {
      append(store, 20_000);
    }
    Path used;
    try (Stream<Path> files = Files.list(path)) {
      used =
          files
              .filter(file -> file.getFileName().toString().startsWith("segment"))
              .findAny()
              .orElseThrow();
    }
    Path unused = Files.copy(used, path.resolve("segment-1-zz"));
    try (Directory full =
            new FilterDirectory(FSDirectory.open(path)) {
              @Override
              public IndexOutput createOutput(String name, IOContext context) throws IOException {
                if (Files.exists(unused)) {
                  throw new IOException("no space left");
                }
                return super.createOutput(name, context);
              }
            };
        Store store = Store.open(full, NO_MERGES);
        Snapshot snapshot = store.snapshot()) {
      assertThat(snapshot.count(Expr.parse(":"))).isEqualTo(20_000);
    }
  }

  @Test
  void aBackupThatDiedAtAnyStepCanBeTriedAgain() throws IOException {
    try (Store store = Store.open(path, NO_MERGES)) {
      append(store, 20_000);
      append(store, 1);
    }
    int deaths = 0;
    try (Snapshot snapshot = Snapshot.open(path)) {
      for (boolean died = true; died; deaths++) {
        Directory target = new ByteBuffersDirectory();
        try {
          snapshot.backup(new Dying(target, deaths));
          died = false;
        } catch (IOException expected) {
          if (Stream.of(target.listAll()).noneMatch("manifest-1"::equals)) {
            snapshot.backup(target);
          }
        }
        try (Snapshot copy = Snapshot.open(target, Words.standard())) {
          assertThat(copy.count(Expr.parse(":"))).isEqualTo(20_001);
        }
        assertThatThrownBy(() -> snapshot.backup(target)).isInstanceOf(IOException.class);
      }
    }
    assertThat(deaths).isGreaterThan(3);
  }

  /** Does nothing more after so many steps, not even clean up. */
  private static final class Dying extends FilterDirectory {
    private int steps;

    Dying(Directory in, int steps) {
      super(in);
      this.steps = steps;
    }

    private void step() throws IOException {
      if (steps-- <= 0) {
        throw new IOException("killed");
      }
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      step();
      return super.createOutput(name, context);
    }

    @Override
    public void syncMetaData() throws IOException {
      step();
    }

    @Override
    public void rename(String from, String to) throws IOException {
      step();
      super.rename(from, to);
    }

    @Override
    public void deleteFile(String name) throws IOException {
      step();
      super.deleteFile(name);
    }
  }
}
