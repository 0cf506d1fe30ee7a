package io.annotative.cli;

import io.annotative.index.IndexView;
import io.annotative.index.RecordSink;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.CheckReport;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreInfo;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;

/** A directory that holds, or will hold, a transactional store. */
record StoreKind(Path directory) implements Index {
  private static final Expr RECORDS = Expr.feature(":");

  @Override
  public IndexView open() throws IOException {
    return Snapshot.open(directory);
  }

  @Override
  public Indexes.Addition add() throws IOException {
    return new StoreAddition(directory);
  }

  @Override
  public Annotator.Outcome annotate(Annotator annotator) throws IOException {
    try (Store store = Store.open(directory)) {
      return annotator.run(store);
    }
  }

  @Override
  public long addModel(RankingModel model) throws IOException {
    try (Store store = Store.open(directory)) {
      return model.annotate(store);
    }
  }

  @Override
  public boolean deleteModel(String name) throws IOException {
    try (Store store = Store.open(directory)) {
      return RankingModel.delete(store, name);
    }
  }

  @Override
  public long erase(Expr query) throws IOException {
    try (Store store = Store.open(directory);
        Transaction transaction = store.begin()) {
      long hits = transaction.erase(query);
      transaction.commit();
      return hits;
    }
  }

  @Override
  public long delete(String feature, Expr within) throws IOException {
    try (Store store = Store.open(directory);
        Transaction transaction = store.begin()) {
      long annotations = transaction.delete(feature, within);
      transaction.commit();
      return annotations;
    }
  }

  @Override
  public String kind() {
    return "store";
  }

  @Override
  public List<Map.Entry<String, Long>> sizes() throws IOException {
    try (Snapshot snapshot = Snapshot.open(directory)) {
      StoreInfo info = snapshot.info();
      return List.of(
          Map.entry("records", snapshot.count(RECORDS)),
          Map.entry("addresses", info.addresses()),
          Map.entry("erased", info.gapAddresses()),
          Map.entry("segments", (long) info.segments()),
          Map.entry("bytes", info.bytes()),
          Map.entry("text_bytes", info.textBytes()));
    }
  }

  @Override
  public CheckReport check() throws IOException {
    return Store.check(directory);
  }

  @Override
  public void compact() throws IOException {
    try (Store store = Store.open(directory)) {
      store.compact();
    }
  }

  @Override
  public long export(Appendable out) throws IOException {
    try (Snapshot snapshot = Snapshot.open(directory)) {
      return snapshot.export(out);
    }
  }

  @Override
  public void backup(Path target) throws IOException {
    try (Snapshot snapshot = Snapshot.open(directory)) {
      snapshot.backup(target);
    }
  }

  private static final class StoreAddition implements Indexes.Addition {
    private static final String LOCK = "store.lock";

    private final Path directory;
    private final boolean madeDirectory;
    private final List<String> before;
    private final Store store;
    private final Transaction transaction;
    private boolean keep;

    StoreAddition(Path directory) throws IOException {
      this.directory = directory;
      this.madeDirectory = Files.notExists(directory);
      this.before = madeDirectory ? List.of() : List.of(FSDirectory.listAll(directory));
      this.keep = Store.exists(directory);
      this.store = Store.open(directory);
      try {
        this.transaction = store.begin();
      } catch (IOException | RuntimeException e) {
        IOUtils.closeWhileHandlingException(store);
        throw e;
      }
    }

    @Override
    public RecordSink sink() {
      return transaction;
    }

    @Override
    public boolean hasSource(String feature) throws IOException {
      return transaction.snapshot().hasFeature(feature);
    }

    @Override
    public void removeSource(String feature) throws IOException {
      transaction.erase(RECORDS.in(Expr.feature(feature)));
    }

    @Override
    public void commit() throws IOException {
      keep = true;
      transaction.commit();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(transaction, store);
      if (!keep) {
        removeEmptyStore();
      }
    }

    /** A first addition that fails leaves no store, unless another writer has come to it. */
    private void removeEmptyStore() throws IOException {
      try (Directory files = FSDirectory.open(directory);
          Lock lock = files.obtainLock(LOCK)) {
        try (Snapshot snapshot = Snapshot.open(directory)) {
          if (snapshot.addressLimit() > 0) {
            return;
          }
        }
        for (String name : files.listAll()) {
          if (!name.equals(LOCK) && !before.contains(name)) {
            files.deleteFile(name);
          }
        }
      } catch (LockObtainFailedException e) {
        return;
      }
      IOUtils.deleteFilesIgnoringExceptions(directory.resolve(LOCK));
      if (madeDirectory) {
        IOUtils.deleteFilesIgnoringExceptions(directory);
      }
    }
  }
}
