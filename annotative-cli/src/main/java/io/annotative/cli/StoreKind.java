package io.annotative.cli;

import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.CheckReport;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreInfo;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A directory that holds, or will hold, a transactional store. */
record StoreKind(Path directory) implements Index {
  @Override
  public IndexView open() throws IOException {
    return Snapshot.open(directory);
  }

  @Override
  public Addition add() throws IOException {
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
          Map.entry("records", snapshot.count(Expr.feature(":"))),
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
}
