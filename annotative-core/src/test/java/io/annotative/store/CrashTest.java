package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.internal.store.journal.Merges;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.Collection;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.jupiter.api.Test;

/** Failures at each step of commits and merges, in a directory that loses what is not synced. */
class CrashTest {
  private static final StoreOptions SPILLING =
      StoreOptions.standard().withBufferBytes(8000).withBackgroundMerges(false);

  /** Fails the I/O operation with a given number and, if the machine has died, all later ones. */
  private static final class Fault extends MockDirectoryWrapper.Failure {
    private final boolean fatal;
    private int countdown;
    private boolean struck;

    Fault(int step, boolean fatal) {
      this.countdown = step;
      this.fatal = fatal;
      setDoFail();
    }

    @Override
    public synchronized void eval(MockDirectoryWrapper directory) throws IOException {
      if (doFail && (struck ? fatal : isStep() && countdown-- == 0)) {
        struck = true;
        throw new IOException("injected fault");
      }
    }

    /** Most calls write a few bytes of a manifest; one in several of those is step enough. */
    private boolean isStep() {
      return !LuceneTestCase.callStackContainsAnyOf("writeByte") || ++bytes % 64 == 0;
    }

    private int bytes;
  }

  private static MockDirectoryWrapper directory(long seed) {
    MockDirectoryWrapper directory =
        new MockDirectoryWrapper(new Random(seed), new ByteBuffersDirectory());
    directory.setCheckIndexOnClose(false);
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    directory.setUseSlowOpenClosers(false);
    return directory;
  }

  /** Runs until the first failure, and returns how many commits were acknowledged. */
  private static long work(Directory directory, StoreOptions options, int commits) {
    long acknowledged = 0;
    try (Store store = Store.open(directory, options)) {
      Ledger.begin(store);
      for (int i = 1; i <= commits; i++) {
        acknowledged = Ledger.next(store, 0);
        if (i == 5 && !options.backgroundMerges()) {
          store.compact();
        }
      }
    } catch (IOException e) {
      assertThat(e).hasStackTraceContaining(e.toString().contains("disk") ? "disk full" : "fault");
    }
    return acknowledged;
  }

  private static void crashAndRecover(MockDirectoryWrapper directory, long acknowledged)
      throws IOException {
    directory.crash();
    directory.clearCrash();
    try (Store store = Store.open(directory, SPILLING)) {
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(Ledger.verify(snapshot, 0)).isBetween(acknowledged, acknowledged + 1);
      }
      Ledger.begin(store);
      Ledger.next(store, 0);
      store.compact();
    }
    assertThat(Store.check(directory).problems()).isEmpty();
    assertThat(directory.listAll()).as("only a manifest is left").hasSize(1);
  }

  @Test
  void aFaultAtAnyStepLosesNoAcknowledgedCommitAndLeavesNoHalfOfOne() throws IOException {
    for (boolean fatal : new boolean[] {true, false}) {
      int step = 0;
      for (boolean struck = true; struck; step++) {
        MockDirectoryWrapper directory = directory(step);
        Fault fault = new Fault(step, fatal);
        directory.failOn(fault);
        long acknowledged = work(directory, SPILLING, 6);
        fault.clearDoFail();
        struck = fault.struck;
        try {
          crashAndRecover(directory, acknowledged);
        } catch (AssertionError | IOException e) {
          throw new AssertionError("step " + step + (fatal ? ", fatal" : ", once"), e);
        }
      }
      assertThat(step).isGreaterThan(50);
    }
  }

  @Test
  void aFullDiskLosesNothing() throws IOException {
    for (int room = 100; room < 40_000; room += room / 4) {
      MockDirectoryWrapper directory = directory(room);
      directory.setMaxSizeInBytes(room);
      // Merges free space at times of their own, so the work goes on until the disk is full.
      long acknowledged = work(directory, SPILLING.withBackgroundMerges(true), 100_000);
      assertThat(acknowledged).isLessThan(100_000);
      directory.setMaxSizeInBytes(0);
      crashAndRecover(directory, acknowledged);
    }
  }

  @Test
  void aCommitThatReturnedSurvivesPowerLossAndOneThatWasReadyLeavesAGap() throws IOException {
    MockDirectoryWrapper directory = directory(1);
    Store lost = Store.open(directory, SPILLING);
    Transaction undecided = lost.begin();
    undecided.append("never seen");
    undecided.ready();
    try (Transaction later = lost.begin()) {
      later.append("seen");
      later.commit();
    }
    directory.crash();
    assertThatThrownBy(lost::close).isInstanceOf(IOException.class);
    directory.clearCrash();

    try (Store store = Store.open(directory, SPILLING);
        Snapshot snapshot = store.snapshot()) {
      assertThat(snapshot.translate(0, 4)).isEqualTo("[erased] seen");
      assertThat(snapshot.hasFeature("never")).isFalse();
    }
  }

  @Test
  void aFailedFsyncStopsAllWritingButNotReading() throws IOException {
    AtomicBoolean failing = new AtomicBoolean();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public void sync(Collection<String> names) throws IOException {
            if (failing.getAndSet(false)) {
              throw new IOException("fsync failed");
            }
          }
        };
    Store store = Store.open(directory, SPILLING);
    Ledger.begin(store);
    Transaction other = store.begin();
    failing.set(true);

    assertThatThrownBy(() -> Ledger.next(store, 0)).hasMessageContaining("fsync failed");
    assertThatThrownBy(other::commit).hasMessageContaining("fsync failed");
    assertThatThrownBy(store::begin).hasMessageContaining("fsync failed");
    try (Snapshot snapshot = store.snapshot()) {
      assertThat(Ledger.verify(snapshot, 0)).isZero();
    }
    assertThatThrownBy(store::close).hasMessageContaining("fsync failed");
  }

  @Test
  void aFailedBackgroundMergeIsReported() throws IOException {
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            if (LuceneTestCase.callStackContains(Merges.class)) {
              throw new IOException("no room to merge");
            }
            return super.createOutput(name, context);
          }
        };
    Store store = Store.open(directory, StoreOptions.standard().withBufferBytes(1));
    try (Transaction transaction = store.begin()) {
      for (int i = 0; i < 20; i++) {
        // Long enough that a merge of several needs a file.
        transaction.append("a segment of its own " + new Random(i).ints(6000).boxed().toList());
      }
      transaction.commit();
    }

    assertThatThrownBy(store::close).hasMessageContaining("no room to merge");
    try (Snapshot snapshot = Snapshot.open(directory, Words.standard())) {
      assertThat(snapshot.count(Expr.parse("segment"))).isEqualTo(20);
    }
  }
}
