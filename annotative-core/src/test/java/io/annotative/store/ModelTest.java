package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import io.annotative.internal.store.journal.RandomMerges;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;

/** Random interleavings of all that a store does, against a replay in memory. */
class ModelTest {
  private static final int RUNS = 40;

  @Test
  void everySnapshotShowsTheReplayOfItsCommitsAndNeverChanges() throws IOException {
    for (int seed : Seeds.upTo(RUNS)) {
      try (Run run = new Run(new Random(seed))) {
        for (int step = 0; step < 250; step++) {
          run.step();
        }
        run.finish();
      } catch (AssertionError | IOException | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
  }

  @Test
  void longChainsOfUnmergedChangesToOneListReadRight() throws IOException {
    Random random = new Random(1);
    StoreOptions unmerged = StoreOptions.standard().withBackgroundMerges(false);
    Model model = new Model(List.of());
    try (Store store = Store.open(new ByteBuffersDirectory(), unmerged)) {
      for (int i = 0; i < 200; i++) {
        RandomTransaction writer = new RandomTransaction(store, model, random);
        for (int step = 0; step < (i == 0 ? 300 : 4); step++) {
          writer.step();
        }
        writer.transaction.commit();
        model.apply(writer.placed());
      }
      for (int merges = 0; merges < 6; merges++) {
        try (Snapshot snapshot = store.snapshot()) {
          model.check(snapshot, random);
        }
        RandomMerges.run(store.merges(), random);
      }
    }
  }

  private static final class Run implements Closeable {
    private final Random random;
    private final Directory directory = new ByteBuffersDirectory();
    private final StoreOptions options;
    private final SortedMap<Long, Model.Change> committed = new TreeMap<>();
    private final List<RandomTransaction> open = new ArrayList<>();
    private final List<RandomTransaction> ready = new ArrayList<>();
    private final Map<Snapshot, Model> held = new LinkedHashMap<>();
    private Model model = new Model(List.of());
    private Store store;

    /** Every address below this has been given to a transaction. */
    private long given;

    Run(Random random) throws IOException {
      this.random = random;
      this.options =
          StoreOptions.standard()
              .withBackgroundMerges(random.nextInt(4) == 0)
              .withBufferBytes(random.nextInt(3) == 0 ? 1 + random.nextInt(4000) : 1 << 20);
      this.store = Store.open(directory, options);
    }

    void step() throws IOException {
      int choice = random.nextInt(100);
      if (open.isEmpty() || (choice < 10 && open.size() < 4)) {
        open.add(new RandomTransaction(store, model, random));
      } else if (choice < 60) {
        open.get(random.nextInt(open.size())).step();
      } else if (choice < 66) {
        RandomTransaction writer = take(open);
        writer.transaction.ready();
        noteAddresses(writer);
        ready.add(writer);
      } else if (choice < 78) {
        RandomTransaction writer = take(open);
        commit(writer);
        noteAddresses(writer);
      } else if (choice < 87 && !ready.isEmpty()) {
        commit(take(ready));
      } else if (choice < 89) {
        take(ready.isEmpty() ? open : ready).transaction.abort();
      } else if (choice < 94) {
        RandomMerges.run(store.merges(), random);
      } else if (choice < 97) {
        Snapshot snapshot =
            random.nextBoolean() ? store.snapshot() : Snapshot.open(directory, store.words());
        model.check(snapshot, random);
        held.put(snapshot, model);
      } else if (choice == 97) {
        reopen();
      } else if (choice == 98 && random.nextInt(3) == 0) {
        store.compact();
      }
    }

    private RandomTransaction take(List<RandomTransaction> from) {
      return from.remove(random.nextInt(from.size()));
    }

    private void commit(RandomTransaction writer) throws IOException {
      committed.put(writer.transaction.commit(), writer.placed());
      model = new Model(committed.values());
    }

    private void noteAddresses(RandomTransaction writer) {
      for (Model.Text text : writer.placed().texts()) {
        assertThat(text.start()).as("addresses are never reused").isEqualTo(given);
        given = text.end() + 2;
      }
    }

    private void reopen() throws IOException {
      store.close();
      for (List<RandomTransaction> unfinished : List.of(open, ready)) {
        while (!unfinished.isEmpty()) {
          take(unfinished).transaction.close();
        }
      }
      store = Store.open(directory, options);
    }

    void finish() throws IOException {
      reopen();
      store.compact();
      held.put(store.snapshot(), model);
      for (Map.Entry<Snapshot, Model> snapshot : held.entrySet()) {
        snapshot.getValue().check(snapshot.getKey(), random);
      }
      assertThat(Store.check(directory).problems()).isEmpty();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(held.keySet());
      store.close();
    }
  }
}
