package io.annotative.versions;

import io.annotative.Annotation;
import io.annotative.bridge.LuceneExport;
import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneSink;
import io.annotative.bridge.SnapshotReader;
import io.annotative.index.IndexView;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;

/** Checks a store of {@link Text}s, and its two ways into Lucene. */
final class StoreChecks {
  private static final List<Text> ALL = Text.range(0, 400);
  private static final List<Text> LIVE =
      ALL.stream().filter(text -> !text.words().contains("r9")).toList();
  private static final RankingModel MODEL =
      RankingModel.bm25(TermExtractor.of("standard", new StandardAnalyzer()));

  private StoreChecks() {}

  static void run(Path folder, boolean hasFormat) throws IOException {
    write(folder.resolve("store"));
    Expect.equal(
        "the store's problems", Store.check(folder.resolve("store")).problems(), List.of());
    try (Store store = Store.open(folder.resolve("store"));
        Snapshot snapshot = store.snapshot()) {
      checkView(snapshot);
      checkReader(snapshot);
      Path export = folder.resolve("export");
      if (hasFormat) {
        LuceneExport.write(snapshot, export);
        Expect.equal("the export's problems", LuceneIndex.check(export).problems(), List.of());
        try (LuceneIndex index = LuceneIndex.open(export)) {
          checkView(index);
        }
      } else {
        Expect.unsupported("an export", () -> LuceneExport.write(snapshot, export));
        Expect.unsupported("a sink", () -> LuceneSink.open(folder.resolve("sink")));
      }
    }
  }

  /** Leaves a compacted segment, and later commits. */
  static void write(Path path) throws IOException {
    try (Store store = Store.open(path)) {
      add(store, ALL.subList(0, 300));
      store.compact();
      add(store, ALL.subList(300, ALL.size()));
      try (Transaction transaction = store.begin()) {
        transaction.erase(Expr.parse(": CONTAINING r9"));
        transaction.commit();
      }
      MODEL.annotate(store);
    }
  }

  private static void add(Store store, List<Text> texts) throws IOException {
    try (Transaction transaction = store.begin()) {
      for (Text text : texts) {
        AnnotatedText record =
            new AnnotatedText()
                .appendText(text.content())
                .annotate(":", 0, text.words().size() - 1);
        for (Annotation sentence : text.sentences()) {
          record.annotate("<s>", (int) sentence.start(), (int) sentence.end());
        }
        transaction.add(record);
      }
      transaction.commit();
    }
  }

  static void checkView(IndexView view) throws IOException {
    for (var expression : Text.HITS.entrySet()) {
      List<String> expected = new ArrayList<>();
      for (Text text : LIVE) {
        expression
            .getValue()
            .apply(text)
            .forEach(hit -> expected.add(String.join(" ", text.wordsOf(hit))));
      }
      Expect.equal(expression.getKey(), contents(view, expression.getKey()), expected);
    }
    Ranker ranker = new Ranker(view, MODEL);
    List<String> ranked = new ArrayList<>();
    for (RankedUnit unit : ranker.search("r7", 10)) {
      ranked.add(ranker.content(unit));
    }
    Expect.equal(
        "ranked units",
        ranked.stream().sorted().toList(),
        LIVE.stream()
            .filter(text -> text.words().contains("r7"))
            .map(Text::content)
            .sorted()
            .toList());
  }

  /** Returns the text of each hit. */
  static List<String> contents(IndexView view, String expression) throws IOException {
    List<String> contents = new ArrayList<>();
    for (Annotation hit : view.hits(Expr.parse(expression)).toList()) {
      contents.add(view.translate(hit.start(), hit.end()));
    }
    return contents;
  }

  private static void checkReader(Snapshot snapshot) throws IOException {
    try (LeafReader reader = SnapshotReader.open(snapshot, Expr.parse(":"))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      List<String> expected =
          LIVE.stream()
              .filter(text -> text.words().contains("w3"))
              .map(Text::content)
              .sorted()
              .toList();
      for (Query query :
          List.of(
              new TermQuery(new Term(SnapshotReader.TEXT, "w3")),
              new AnnotativeQuery(SnapshotReader.ANNOTATED, Expr.parse("<s> CONTAINING w3")))) {
        List<String> found = new ArrayList<>();
        for (ScoreDoc hit : searcher.search(query, LIVE.size()).scoreDocs) {
          found.add(reader.storedFields().document(hit.doc).get(SnapshotReader.TEXT));
        }
        Expect.equal(query, found.stream().sorted().toList(), expected);
      }
    }
  }
}
