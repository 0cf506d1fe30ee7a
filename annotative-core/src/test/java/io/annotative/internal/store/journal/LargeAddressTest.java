package io.annotative.internal.store.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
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
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A store whose later text lies at huge addresses answers as one does where it lies close by. The
 * addresses between are used up in the manifest, as an aborted transaction leaves them.
 */
class LargeAddressTest {
  private static final long NEAR = 100_000;
  private static final int RECORDS = 1500;

  private static final StoreOptions OPTIONS =
      StoreOptions.standard().withBufferBytes(100_000).withBackgroundMerges(false);

  private static final RankingModel MODEL =
      RankingModel.bm25(TermExtractor.of("standard", new StandardAnalyzer()))
          .withId(Expr.feature(":id:"));

  private static final List<String> QUERIES =
      List.of(
          "w0",
          "w150",
          "2000",
          "w1*",
          "\"w0 w1\"",
          "w0 OR w7",
          "w2 THEN w0 IN #6",
          ": CONTAINING w0 AND w30",
          ": NOT CONTAINING w0",
          "w1 IN <late>",
          "w1 NOT IN <late>",
          ":id: > 1400",
          "(@ last:) IN :");

  /** Each start puts the later text across a power of two. */
  @ParameterizedTest
  @ValueSource(longs = {(1L << 31) - 5000, (1L << 32) - 5000, (1L << 40) - 5000})
  void answersDoNotDependOnWhereTheTextLies(long start) throws IOException {
    List<List<Object>> expected = history(NEAR);
    List<List<Object>> found = history(start);
    for (int step = 0; step < expected.size(); step++) {
      assertThat(found.get(step)).as("step %d", step).isEqualTo(expected.get(step));
    }
  }

  /** Returns the answers after each change, as if the later text started at {@link #NEAR}. */
  private static List<List<Object>> history(long start) throws IOException {
    Random random = new Random(1);
    Directory directory = new ByteBuffersDirectory();
    try (Store store = Store.open(directory, OPTIONS)) {
      add(store, 0, random);
    }
    skipTo(directory, start);
    LongUnaryOperator near = address -> address < start ? address : address - start + NEAR;
    List<List<Object>> answers = new ArrayList<>();
    try (Store store = Store.open(directory, OPTIONS)) {
      add(store, RECORDS, random);
      annotate(store);
      MODEL.annotate(store);
      answers.add(answers(store, near));
      try (Transaction transaction = store.begin()) {
        assertThat(transaction.snapshot().addressLimit()).isGreaterThan(start + 10_000);
        assertThat(transaction.erase(Expr.parse(": CONTAINING w40"))).isPositive();
        transaction.delete("<late>", start + 4000, start + 6000);
        transaction.commit();
      }
      answers.add(answers(store, near));
      store.compact();
    }
    assertThat(Store.check(directory).problems()).isEmpty();
    try (Store store = Store.open(directory, OPTIONS)) {
      answers.add(answers(store, near));
    }
    return answers;
  }

  private static void skipTo(Directory directory, long address) throws IOException {
    Manifest last = Manifest.read(directory, FileNames.latestGeneration(directory.listAll()));
    new Manifest(
            last.generation() + 1,
            last.logId(),
            last.tokenizer(),
            last.featurizer(),
            last.nextSequence(),
            address,
            last.committed(),
            last.ready())
        .publish(directory);
  }

  private static void add(Store store, int firstId, Random random) throws IOException {
    try (Transaction transaction = store.begin()) {
      for (int id = firstId; id < firstId + RECORDS; id++) {
        AnnotatedText record = new AnnotatedText().appendText(Integer.toString(id));
        for (int left = 3 + random.nextInt(12); left > 0; left--) {
          record.appendText(" w" + ((int) Math.pow(200, random.nextDouble()) - 1));
        }
        int last = record.size() - 1;
        record.annotate(":", 0, last).annotate(":id:", 0, 0, Value.of(id));
        transaction.add(record.link("last:", 0, 0, last));
      }
      transaction.commit();
    }
  }

  private static void annotate(Store store) throws IOException {
    try (Transaction transaction = store.begin()) {
      for (Annotation record : transaction.snapshot().hits(Expr.feature(":")).toList()) {
        transaction.annotate("<late>", record.start() + 1, record.start() + 3);
      }
      transaction.commit();
    }
  }

  private static List<Object> answers(Store store, LongUnaryOperator near) throws IOException {
    List<Object> answers = new ArrayList<>();
    try (Snapshot snapshot = store.snapshot()) {
      for (String text : QUERIES) {
        Expr query = Expr.parse(text);
        List<Annotation> hits = snapshot.hits(query).toList();
        assertThat(hits).as(text).isNotEmpty().hasSize((int) snapshot.count(query));
        Hopper hopper = snapshot.hopper(query);
        for (Annotation hit : hits) {
          assertThat(hopper.tau(hit.start()).end()).isEqualTo(hit.end());
          assertThat(hopper.tauBack(hit.end()).start()).isEqualTo(hit.start());
          answers.add(near.applyAsLong(hit.start()));
          answers.add(near.applyAsLong(hit.end()));
          answers.add(snapshot.translate(hit.start(), hit.end()));
        }
      }
      Ranker ranker = new Ranker(snapshot, MODEL);
      for (String query : List.of("w0 w3 w90", "w1", "w120 2000")) {
        for (RankedUnit unit : ranker.search(query, 20)) {
          answers.add(List.of(unit.id(), unit.score(), near.applyAsLong(unit.start())));
        }
      }
    }
    return answers;
  }
}
