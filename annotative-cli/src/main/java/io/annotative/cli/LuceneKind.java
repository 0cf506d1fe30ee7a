package io.annotative.cli;

import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneInfo;
import io.annotative.bridge.LuceneSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.CheckReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A directory that holds, or will hold, a Lucene index with a document per record. */
record LuceneKind(Path directory) implements Index {
  @Override
  public IndexView open() throws IOException {
    return LuceneIndex.open(directory);
  }

  @Override
  public Addition add() throws IOException {
    return new LuceneAddition(LuceneSink.open(directory));
  }

  @Override
  public Annotator.Outcome annotate(Annotator annotator) throws IOException {
    try (LuceneSink sink = LuceneSink.open(directory)) {
      Annotator.Outcome outcome = annotator.annotate(sink.annotations());
      sink.commit();
      return outcome;
    }
  }

  @Override
  public long addModel(RankingModel model) throws IOException {
    return annotate(sink -> new Annotator.Outcome(model.annotate(sink))).spans();
  }

  @Override
  public boolean deleteModel(String name) throws IOException {
    return annotate(sink -> new Annotator.Outcome(RankingModel.delete(sink, name) ? 1 : 0)).spans()
        > 0;
  }

  @Override
  public long delete(String feature, Expr within) throws IOException {
    Annotator deletion =
        sink -> {
          long count = 0;
          for (Hits hits = sink.view().hits(Expr.feature(feature).in(within));
              hits.next();
              count++) {
            sink.delete(feature, hits.start(), hits.end());
          }
          return new Annotator.Outcome(count);
        };
    return annotate(deletion).spans();
  }

  @Override
  public long erase(Expr query) throws IOException {
    try (LuceneSink sink = LuceneSink.open(directory)) {
      long hits = sink.erase(query);
      sink.commit();
      return hits;
    }
  }

  @Override
  public String kind() {
    return "lucene";
  }

  @Override
  public List<Map.Entry<String, Long>> sizes() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(directory)) {
      LuceneInfo info = index.info();
      return List.of(
          Map.entry("records", index.count(Expr.feature(":"))),
          Map.entry("deleted_records", info.deletedRecords()),
          Map.entry("segments", (long) info.segments()),
          Map.entry("bytes", info.bytes()));
    }
  }

  @Override
  public CheckReport check() throws IOException {
    return LuceneIndex.check(directory);
  }

  @Override
  public void compact() throws IOException {
    try (LuceneSink sink = LuceneSink.open(directory)) {
      sink.compact();
      sink.commit();
    }
  }

  @Override
  public long export(Appendable out) throws IOException {
    try (LuceneIndex index = LuceneIndex.open(directory)) {
      index.export(out);
      return 0;
    }
  }

  @Override
  public void backup(Path target) throws IOException {
    try (LuceneIndex index = LuceneIndex.open(directory)) {
      index.backup(target);
    }
  }

  private record LuceneAddition(LuceneSink sink) implements Addition {
    @Override
    public boolean hasSource(String feature) throws IOException {
      return sink.hasFeature(feature);
    }

    @Override
    public void removeSource(String feature) throws IOException {
      sink.deleteRecords(feature);
    }

    @Override
    public void commit() throws IOException {
      sink.commit();
    }

    @Override
    public void close() throws IOException {
      sink.close();
    }
  }
}
