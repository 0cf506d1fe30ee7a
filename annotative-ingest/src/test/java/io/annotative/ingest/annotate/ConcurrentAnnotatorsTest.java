package io.annotative.ingest.annotate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Annotators that add, in transactions that overlap, duel with the same ones run in turn. */
class ConcurrentAnnotatorsTest {
  private static final int SEEDS = 60 * Integer.getInteger("tests.multiplier", 1);
  private static final int WORDS = 14;
  private static final String TEXT =
      IntStream.range(0, WORDS)
          .mapToObj(i -> "W" + i + (i % 5 == 4 ? "." : ""))
          .collect(Collectors.joining(" "));

  private static Expr span(Random random) {
    int start = random.nextInt(WORDS);
    int end = start + random.nextInt(WORDS - start);
    return Expr.parse(start == end ? "w" + start : "w" + start + " THEN w" + end);
  }

  private static Annotator naming(Random random) {
    return Annotators.query(
        random.nextBoolean() ? span(random) : Expr.oneOf(span(random), span(random)), "<e>");
  }

  private static Annotator file(Random random) {
    int start = random.nextInt(WORDS);
    String line =
        "{\"start\":%d,\"end\":%d,\"value\":%d}"
            .formatted(start, start + random.nextInt(WORDS - start), random.nextInt(9));
    return sink ->
        Annotators.file("-", new ByteArrayInputStream(line.getBytes(UTF_8)), "<e>").annotate(sink);
  }

  private static Annotator text(Random random) {
    int from = random.nextInt(TEXT.length() - 5);
    int to = from + 3 + random.nextInt(TEXT.length() - from - 4);
    return Annotators.text(Fixture.RECORDS, (text, spans) -> spans.add("<e>", from, to));
  }

  @Test
  void queriesCommitInAnyOrderAlsoOnceReady() throws IOException {
    duel("<e>", true, ConcurrentAnnotatorsTest::naming);
  }

  @Test
  void sentencesCommitInAnyOrderAlsoOnceReady() throws IOException {
    duel("<s>", true, random -> Annotators.sentences(span(random)));
  }

  @Test
  void queriesFilesAndTextAnnotatorsShareAName() throws IOException {
    duel(
        "<e>",
        false,
        random ->
            switch (random.nextInt(4)) {
              case 0 -> file(random);
              case 1 -> text(random);
              default -> naming(random);
            });
  }

  @Test
  void edgesCommitInAnyOrder() throws IOException {
    duel(
        "e=W0",
        false,
        random -> {
          Expr other = span(random);
          return Annotators.edges(Fixture.RECORDS, other, Expr.oneOf(Expr.parse("w0"), other), "e");
        });
  }

  /** All begin on one snapshot. Some share a transaction, and some of those are aborted. */
  private static void duel(String feature, boolean twoPhases, Function<Random, Annotator> maker)
      throws IOException {
    int nonEmpty = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      try (Fixture inTurn = new Fixture().add("a.txt", TEXT);
          Fixture atOnce = new Fixture().add("a.txt", TEXT)) {
        for (int round = 0; round < 3; round++) {
          List<Transaction> open = new ArrayList<>();
          List<List<Annotator>> work = new ArrayList<>();
          for (int i = 1 + random.nextInt(4); i > 0; i--) {
            open.add(atOnce.store.begin());
            work.add(new ArrayList<>());
            for (int n = twoPhases ? 1 + random.nextInt(2) : 1; n > 0; n--) {
              Annotator annotator = maker.apply(random);
              annotator.annotate(open.get(open.size() - 1));
              work.get(work.size() - 1).add(annotator);
            }
          }
          while (!open.isEmpty()) {
            int next = random.nextInt(open.size());
            if (twoPhases && random.nextBoolean()) {
              open.get(next).ready();
              continue;
            }
            List<Annotator> annotators = work.remove(next);
            try (Transaction transaction = open.remove(next)) {
              if (random.nextInt(6) > 0) {
                transaction.commit();
                for (Annotator annotator : annotators) {
                  annotator.run(inTurn.store);
                }
              }
            }
            if (random.nextInt(5) == 0) {
              atOnce.store.compact();
            }
            assertThat(atOnce.hits(feature)).as("seed %d", seed).isEqualTo(inTurn.hits(feature));
          }
        }
        nonEmpty += atOnce.hits(feature).isEmpty() ? 0 : 1;
      }
    }
    assertThat(nonEmpty).isGreaterThan(SEEDS / 2);
  }

  @Test
  void theResultIsTheUnionOfTheHitsWhateverIsErasedMeanwhile() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      try (Fixture index = new Fixture().add("a.txt", TEXT)) {
        List<Annotation> union = new ArrayList<>();
        TreeSet<Long> erased = new TreeSet<>();
        for (int round = 0; round < 8; round++) {
          Expr hits = span(random);
          long first = random.nextInt(WORDS);
          long last = Math.min(WORDS - 1, first + random.nextInt(2));
          try (Transaction naming = index.store.begin();
              Transaction erasing = index.store.begin()) {
            union.addAll(naming.snapshot().hits(hits).toList());
            Annotators.query(hits, "<e>").annotate(naming);
            erasing.erase(first, last);
            boolean commits = random.nextBoolean();
            int before = random.nextInt(3);
            if (before > 0) {
              erasing.ready();
            }
            if (before > 1 && commits) {
              erasing.commit();
            }
            naming.commit();
            if (before <= 1 && commits) {
              erasing.commit();
            }
            for (long address = first; commits && address <= last; address++) {
              erased.add(address);
            }
          }
          union.removeIf(
              a -> erased.subSet(a.start(), a.end() + 1).size() == a.end() - a.start() + 1);
          assertThat(index.hits("<e>"))
              .as("seed %d", seed)
              .doesNotHaveDuplicates()
              .hasSameElementsAs(union);
        }
      }
    }
  }

  @Test
  void aReadyTransactionKeepsItsAnnotationsInsideAnOuterSpanThatMoves() throws IOException {
    try (Fixture index = new Fixture().add("a.txt", TEXT)) {
      Annotators.query(Expr.parse("w1 THEN w9"), "<e>").run(index.store);
      try (Transaction ready = index.store.begin()) {
        ready.annotate("<e>", 3, 3);
        ready.ready();
        Annotators.query(Expr.parse("w5"), "<e>").run(index.store);
        ready.commit();
      }
      assertThat(index.hits("<e>"))
          .containsExactly(new Annotation(1, 9), new Annotation(3, 3), new Annotation(5, 5));
    }
  }

  @Test
  void whatIsDeletedMeanwhileDoesNotComeBack() throws IOException {
    try (Fixture index = new Fixture().add("a.txt", TEXT)) {
      Annotators.query(Expr.parse("w1 THEN w9"), "<e>").run(index.store);
      try (Transaction naming = index.store.begin();
          Transaction deleting = index.store.begin()) {
        Annotators.query(Expr.parse("w5"), "<e>").annotate(naming);
        deleting.delete("<e>");
        deleting.commit();
        naming.commit();
      }
      assertThat(index.hits("<e>")).containsExactly(new Annotation(5, 5));
    }
  }

  @Test
  void threadsThatRaceLeaveTheUnionInTheLog(@TempDir Path path) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try (Store store = Store.open(path, StoreOptions.standard())) {
      try (Transaction transaction = store.begin()) {
        transaction.append(TEXT);
        transaction.commit();
      }
      List<Annotation> union = new ArrayList<>();
      List<Callable<Annotator.Outcome>> runs = new ArrayList<>();
      for (int start = 0; start < WORDS; start++) {
        for (int end = WORDS - 1; end > start; end--) {
          union.add(new Annotation(start, end));
          Annotator annotator = Annotators.query(Expr.parse("w" + start + " THEN w" + end), "<e>");
          runs.add(() -> annotator.run(store));
        }
      }
      Collections.shuffle(runs, new Random(1));
      for (Future<Annotator.Outcome> run : pool.invokeAll(runs)) {
        run.get();
      }
      try (Snapshot replayed = Snapshot.open(path)) {
        assertThat(replayed.hits(Expr.feature("<e>")).toList()).isEqualTo(union);
      }
    } finally {
      pool.shutdown();
    }
  }
}
