package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.Group;
import io.annotative.internal.CodePoints;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** Text comes back as it went in, whether or not parts of it are erased and merged away. */
class TextTest {
  private static final List<String> WORDS = List.of("ox", "Żubr", "漢", "x²y", "𐐀𐐁", "a1");
  private static final List<String> BETWEEN = List.of(" ", ", ", "\n", " “", " <&> ", "\" \\");

  private final Directory directory = new ByteBuffersDirectory();

  private static AnnotatedText random(Random random) {
    Syntax syntax = List.of(Syntax.values()).get(random.nextInt(4));
    AnnotatedText record = new AnnotatedText().reset(syntax);
    for (int left = 1 + random.nextInt(random.nextInt(8) == 0 ? 4000 : 20); left > 0; left--) {
      record.appendText(BETWEEN.get(random.nextInt(6)) + WORDS.get(random.nextInt(6)));
    }
    return record.appendText(random.nextBoolean() ? "." : "").annotate(":", 0, record.size() - 1);
  }

  private static List<StoredRecord> records(Snapshot snapshot) throws IOException {
    List<StoredRecord> records = new ArrayList<>();
    for (StoredRecord at = snapshot.recordFrom(0);
        at != null;
        at = snapshot.recordFrom(at.end() + 1)) {
      records.add(at);
    }
    return records;
  }

  @Test
  void recordsOfAnyLengthComeBackAndNoMergeChangesAnyText() throws IOException {
    Random random = new Random(1);
    StoreOptions options =
        StoreOptions.standard().withBufferBytes(50_000).withBackgroundMerges(false);
    try (Store store = Store.open(directory, options)) {
      List<String> added = new ArrayList<>();
      try (Transaction transaction = store.begin()) {
        for (int i = 0; i < 150; i++) {
          AnnotatedText record = random(random);
          added.add(record.toString());
          transaction.add(record);
        }
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(records(snapshot)).extracting(StoredRecord::text).isEqualTo(added);
      }
      for (int round = 0; round < 5; round++) {
        eraseAtRandom(store, random);
        try (Snapshot before = store.snapshot()) {
          store.compact();
          try (Snapshot after = store.snapshot()) {
            assertThat(records(after)).isEqualTo(records(before));
            for (int i = 0; i < 200; i++) {
              long start = random.nextLong(after.addressLimit());
              long end = start + random.nextInt(1 << random.nextInt(12));
              assertThat(after.translate(start, end)).isEqualTo(before.translate(start, end));
            }
          }
        }
      }
    }
  }

  private static void eraseAtRandom(Store store, Random random) throws IOException {
    try (Transaction transaction = store.begin()) {
      for (StoredRecord record : records(transaction.snapshot())) {
        // Long records are cut into pieces after 1,024 tokens; gaps beside a cut are the hard ones.
        long[] places = {
          record.start(), record.end(), record.start() + 1023, record.start() + 1024
        };
        if (random.nextInt(6) == 0) {
          long start = places[random.nextInt(places.length)] - random.nextInt(2);
          transaction.erase(start, start + random.nextInt(3));
        }
      }
      transaction.commit();
    }
  }

  @Test
  void anIntervalOfALongRecordReadsFromItsFirstWordToItsLast() throws IOException {
    List<String> words = IntStream.range(0, 5000).mapToObj(i -> "é" + i).toList();
    try (Store store = Store.open(directory, StoreOptions.standard());
        Transaction transaction = store.begin()) {
      transaction.append("« " + String.join(", ", words) + " »");
      transaction.commit();
      Random random = new Random(2);
      try (Snapshot snapshot = store.snapshot()) {
        for (int i = 0; i < 300; i++) {
          int start = i == 0 ? 0 : random.nextInt(words.size());
          int end = random.nextInt(start, words.size());
          assertThat(snapshot.translate(start, end))
              .isEqualTo(String.join(", ", words.subList(start, end + 1)));
        }
      }
    }
  }

  @Test
  void groupingByCodesAgreesWithReadingTheTextThroughErasuresAndMerges() throws IOException {
    Random random = new Random(3);
    StoreOptions options =
        StoreOptions.standard().withBufferBytes(90_000).withBackgroundMerges(false);
    try (Store store = Store.open(directory, options)) {
      try (Transaction transaction = store.begin()) {
        for (int i = 0; i < 4000; i++) {
          AnnotatedText record = new AnnotatedText().reset(i < 3000 ? Syntax.JSON : Syntax.PLAIN);
          record.appendMark('"').appendText("Town \"" + random.nextInt(20) + "\"").appendMark('"');
          record.appendText(random.nextInt(9) == 0 ? "long ".repeat(30) : "short");
          record.annotate(":town:", 0, 3).annotate("town:", 0, 3);
          transaction.add(record.annotate(":note:", 4, record.size() - 1, Value.of(i)));
        }
        transaction.commit();
      }
      for (int round = 0; round < 6; round++) {
        try (Snapshot snapshot = store.snapshot()) {
          assertThat(snapshot.lists().texts("town:").annotations()).isGreaterThan(2500);
          for (String query : List.of(":town:", "town:", ":note: > 99", ":town: CONTAINING 7")) {
            assertThat(snapshot.group(Expr.parse(query))).isEqualTo(readGroups(snapshot, query));
          }
        }
        if (round % 2 == 0) {
          eraseAtRandom(store, random);
        } else {
          store.compact();
        }
      }
    }
  }

  @Test
  void recordsLargerThanABatchKeepAllTheirAnnotations() throws IOException {
    AnnotatedText record = new AnnotatedText().reset(Syntax.JSON);
    for (int i = 0; i < 70_000; i++) {
      record.appendText("v" + i % 7).appendMark(',');
      record.annotate(":v:", 2 * i, 2 * i).link("@comma", 2 * i, 2 * i, 2 * i + 1);
    }
    try (Store store = Store.open(directory, StoreOptions.standard());
        Transaction transaction = store.begin()) {
      transaction.add(record);
      transaction.add(record);
      transaction.commit();
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(snapshot.count(Expr.parse(":v: = \"v3\""))).isEqualTo(20_000);
        assertThat(snapshot.count(Expr.parse("(@ @comma) NOT IN :v:"))).isEqualTo(140_000);
        assertThat(snapshot.group(Expr.parse(":v:")))
            .hasSize(7)
            .isEqualTo(readGroups(snapshot, ":v:"));
      }
    }
  }

  private static List<Group> readGroups(Snapshot snapshot, String query) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    for (Annotation hit : snapshot.hits(Expr.parse(query)).toList()) {
      counts.merge(snapshot.translate(hit.start(), hit.end()), 1L, Long::sum);
    }
    return counts.entrySet().stream()
        .map(e -> new Group(e.getKey(), e.getValue()))
        .sorted(
            Comparator.comparingLong((Group g) -> -g.count())
                .thenComparing(Group::text, CodePoints::compare))
        .toList();
  }
}
