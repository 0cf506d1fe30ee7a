package io.annotative.benchmarks;

import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.SourceDocument;
import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.engine.StoreIndexer;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** A slice of a collection, which enters and leaves the evolving store as a whole. */
record CollectionFile(JudgedCollection collection, int number, List<SourceDocument> documents) {
  static final RankingModel MODEL = StoreIndexer.model(Analysis.english(), false);

  /** Cuts a collection into files of about equal size, of which some may be empty. */
  static List<CollectionFile> cut(JudgedCollection collection, int files) {
    int size = collection.documents().size();
    return IntStream.range(0, files)
        .mapToObj(
            i ->
                new CollectionFile(
                    collection,
                    i,
                    collection.documents().subList(i * size / files, (i + 1) * size / files)))
        .toList();
  }

  /** Returns the feature that lies over the id of each document that is relevant to a topic. */
  static String judgment(JudgedCollection collection, Topic topic) {
    return "relevant=" + collection.name() + "/" + topic.id();
  }

  private String feature() {
    return "file=" + collection.name() + "/" + number;
  }

  /** Adds the text, then its statistics, then its judgments, in three transactions. */
  void append(Store store) throws IOException {
    try (Transaction transaction = store.begin()) {
      addText(transaction);
      transaction.commit();
    }
    MODEL.annotate(store, 1);
    try (Transaction transaction = store.begin()) {
      Snapshot snapshot = transaction.snapshot();
      for (Hits ids = snapshot.hits(Expr.feature(":id:").in(Expr.feature(feature())));
          ids.next(); ) {
        String id = snapshot.translate(ids.start(), ids.end());
        for (Topic topic : collection.topics()) {
          if (collection.relevantTo(topic).contains(id)) {
            transaction.annotate(judgment(collection, topic), ids.start(), ids.end());
          }
        }
      }
      transaction.commit();
    }
  }

  void addText(Transaction transaction) throws IOException {
    AnnotatedText record = new AnnotatedText(transaction.words());
    for (SourceDocument document : documents) {
      StoreIndexer.fill(record, document, false);
      transaction.add(record.annotate(feature(), 0, record.size() - 1));
    }
  }

  void erase(Store store) throws IOException {
    try (Transaction transaction = store.begin()) {
      transaction.erase(Expr.feature(feature()));
      transaction.commit();
    }
  }
}
