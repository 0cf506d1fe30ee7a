package io.annotative.benchmarks;

import static java.util.Objects.requireNonNull;

import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The passages in a store: one transaction adds them, and another their statistics. */
final class StoreAtScale implements ScaleEngine {
  private final Path folder;
  private final RankingModel model;
  private @Nullable Snapshot snapshot;
  private @Nullable Ranker ranker;

  StoreAtScale(Path folder, TermExtractor terms) {
    this.folder = folder;
    this.model = RankedIndexes.overRecords(RankingModel.bm25(terms));
  }

  @Override
  public void build(Path passages, int count) throws IOException {
    try (Store store = Store.open(folder, StoreOptions.standard().withBackgroundMerges(false))) {
      try (Transaction transaction = store.begin();
          BufferedReader lines = Files.newBufferedReader(passages)) {
        AnnotatedText record = new AnnotatedText();
        for (int i = 0; i < count; i++) {
          String line = lines.readLine();
          int tab = line.indexOf('\t');
          transaction.add(
              RankedIndexes.fill(record, line.substring(0, tab), line.substring(tab + 1)));
        }
        transaction.commit();
      }
      model.annotate(store);
      store.compact();
    }
    snapshot = Snapshot.open(folder);
    ranker = new Ranker(snapshot, model);
  }

  @Override
  public List<Float> topTen(Map<String, Float> terms) throws IOException {
    return requireNonNull(ranker).search(terms, 10).stream().map(RankedUnit::score).toList();
  }

  @Override
  public long count(StructuralClass kind, List<String> words) throws IOException {
    Expr hits = ((AnnotativeQuery) kind.ours(words)).expr();
    return requireNonNull(snapshot).count(Expr.feature(":").containing(hits));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(snapshot);
  }
}
