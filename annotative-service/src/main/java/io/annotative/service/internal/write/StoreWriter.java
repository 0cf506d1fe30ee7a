package io.annotative.service.internal.write;

import io.annotative.index.AnnotationSink;
import io.annotative.index.RecordSink;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.result.IndexKind;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes a store, which it creates if need be. Transactions run side by side. */
final class StoreWriter implements KindWriter {
  private static final String LOCK = "store.lock";

  private final Path directory;
  private final boolean madeDirectory;
  private final List<String> before;
  private final Store store;

  /** The words are those of a new store, or null for one that is there. */
  StoreWriter(Path directory, @Nullable Words words) throws IOException {
    this.directory = directory;
    this.madeDirectory = Files.notExists(directory);
    this.before = madeDirectory ? List.of() : List.of(FSDirectory.listAll(directory));
    StoreOptions options = StoreOptions.standard();
    this.store = Store.open(directory, words == null ? options : options.withWords(words));
  }

  Snapshot snapshot() {
    return store.snapshot();
  }

  @Override
  public IndexKind kind() {
    return IndexKind.STORE;
  }

  @Override
  public <T> T read(Reading<T> reading) throws IOException {
    try (Snapshot snapshot = snapshot()) {
      return reading.apply(snapshot);
    }
  }

  @Override
  public <T> T transact(Editor<T> editor, WarningLog log) throws IOException {
    try (Transaction transaction = store.begin()) {
      T result = editor.apply(new StoreEdit(transaction));
      transaction.commit();
      return result;
    }
  }

  @Override
  public long addModel(RankingModel model, WarningLog log) throws IOException {
    return model.annotate(store);
  }

  @Override
  public long refreshModel(RankingModel model, WarningLog log) throws IOException {
    return model.refresh(store);
  }

  @Override
  public boolean deleteModel(String name, WarningLog log) throws IOException {
    return RankingModel.delete(store, name);
  }

  @Override
  public void compact(WarningLog log) throws IOException {
    store.compact();
  }

  @Override
  public boolean hasFailed() {
    try {
      store.begin().close();
      return false;
    } catch (IOException e) {
      return true; // Closing throws the cause.
    }
  }

  @Override
  public void close() throws IOException {
    store.close();
  }

  /** The store stays if another writer has come to it. */
  @Override
  public void discard() throws IOException {
    IOUtils.closeWhileHandlingException(store);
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

  private record StoreEdit(Transaction transaction) implements Edit {
    @Override
    public RecordSink records() {
      return transaction;
    }

    @Override
    public RecordSink records(Expr key) {
      return transaction.keyedBy(key);
    }

    @Override
    public AnnotationSink annotations() {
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
    public long erase(Expr query) throws IOException {
      return transaction.erase(query);
    }

    @Override
    public long delete(String feature, Expr within) throws IOException {
      return transaction.delete(feature, within);
    }
  }
}
