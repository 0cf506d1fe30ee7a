package io.annotative.cli;

import io.annotative.index.RecordSink;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;

/** An addition to a store, which it creates if need be. */
final class StoreAddition implements Addition {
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
    transaction.erase(Expr.feature(":").in(Expr.feature(feature)));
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
