package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.SourceDocument;
import io.annotative.experiments.internal.text.JsonText;
import io.annotative.index.Hits;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** Writes a collection as records of {@code id}, {@code contents}, {@code vector}, {@code raw}. */
public final class StoreIndexer {
  /** Lies over each of these records, so that no others are ever replaced. */
  private static final String SOURCE = "source=IndexCollection";

  private StoreIndexer() {}

  /** Gives {@code complete} the number of documents as soon as they can be searched. */
  static void index(Path index, IndexSettings settings, Engine.Feed feed, LongConsumer complete)
      throws IOException {
    try (Store store = Store.open(index)) {
      long documents;
      boolean replaces;
      try (Transaction transaction = store.begin()) {
        Snapshot old = transaction.snapshot();
        if (holdsOtherText(old)) {
          throw Engine.foreign(index);
        }
        replaces = old.addressLimit() > 0;
        if (replaces) {
          transaction.erase(0, old.addressLimit() - 1);
        }
        AnnotatedText record = new AnnotatedText(store.words());
        documents = feed.into(document -> transaction.add(fill(record, document, settings.raw())));
        transaction.commit();
      }
      RankingModel model = model(settings.analysis(), settings.impacts());
      for (String field : settings.fields()) {
        model
            .withName(ModelSearcher.nameOfField(model, field))
            .withContent(Expr.feature(':' + field + ':'))
            .annotate(store, settings.threads());
      }
      model.annotate(store, settings.threads());
      complete.accept(documents);
      if (replaces || settings.optimize()) {
        store.compact();
      }
    }
  }

  /** A program can add text that is no record, so the addresses are counted too. */
  private static boolean holdsOtherText(Snapshot snapshot) throws IOException {
    long own = 0;
    for (Hits hits = snapshot.hits(Expr.feature(SOURCE)); hits.next(); ) {
      own += hits.end() - hits.start() + 1;
    }
    return own < snapshot.info().addresses()
        || snapshot.count(Expr.feature(FeatureNames.RECORD).notIn(Expr.feature(SOURCE))) > 0;
  }

  /** Returns the model that ranks these records. */
  public static RankingModel model(Analysis analysis, boolean impacts) {
    return (impacts ? RankingModel.impacts(analysis) : RankingModel.bm25(analysis))
        .withContent(Expr.feature(analysis.readsVectors() ? ":vector:" : ":contents:"))
        .withId(Expr.feature(":id:"));
  }

  /** Empties a record, writes a document into it, and returns it. */
  public static AnnotatedText fill(AnnotatedText record, SourceDocument document, boolean keepRaw) {
    record.reset(Syntax.ROW);
    appendString(record, '{', "id", document.id());
    appendString(record, ',', "contents", document.contents());
    document.fields().forEach((field, text) -> appendString(record, ',', field, text));
    if (document.vector() != null) {
      appendOpaque(record, "vector", document.vector());
    }
    if (keepRaw && document.raw() != null) {
      appendOpaque(record, "raw", JsonText.quote(document.raw()));
    }
    int last = record.appendMark('}').size() - 1;
    return record.annotate(FeatureNames.RECORD, 0, last).annotate(SOURCE, 0, last);
  }

  private static void appendString(AnnotatedText record, char before, String key, String text) {
    int start = record.appendMark(before).appendFiller('"' + key + "\":").size();
    record.appendMark('"').appendText(text).appendMark('"');
    record.annotate(':' + key + ':', start, record.size() - 1);
  }

  /** Appends a JSON value that takes one address and has no words. */
  private static void appendOpaque(AnnotatedText record, String key, String json) {
    int at = record.appendMark(',').appendFiller('"' + key + "\":").size();
    record.appendMark(json).annotate(':' + key + ':', at, at);
  }
}
