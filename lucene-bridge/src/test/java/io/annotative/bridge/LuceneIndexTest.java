package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.eval.RandomContent;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the bridge with a brute-force reading of the records that it was given. */
class LuceneIndexTest {
  private record Added(long base, String source, RandomContent content, AnnotatedText text) {}

  @TempDir static Path path;
  private static final Random random = new Random(17);
  private static final List<Added> live = new ArrayList<>();
  private static long limit;

  /** Fourteen commits leave a merged segment and some new ones; all lose records. */
  @BeforeAll
  static void buildIndex() throws IOException {
    for (int commit = 0; commit < 14; commit++) {
      try (LuceneSink sink = LuceneSink.open(path)) {
        for (int left = 2 + random.nextInt(7); left > 0; left--) {
          add(sink, "source/" + random.nextInt(12));
        }
        if (commit == 5 || commit == 13) {
          String source = live.get(live.size() - 1).source;
          sink.deleteRecords(source);
          live.removeIf(record -> record.source.equals(source));
        }
        sink.commit();
      }
    }
    try (Directory directory = FSDirectory.open(path);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThat(reader.leaves()).hasSizeBetween(2, 9);
      assertThat(reader.hasDeletions()).isTrue();
    }
  }

  @BeforeEach
  void reseed() {
    random.setSeed(23);
  }

  private static void add(LuceneSink sink, String source) throws IOException {
    RandomContent content = RandomContent.of(random, 1 + random.nextInt(30));
    AnnotatedText text = new AnnotatedText();
    for (String token : content.tokens()) {
      text = token == null ? text.appendMark(',') : text.appendFiller(" ").appendText(token);
    }
    List<Annotation> whole = List.of(new Annotation(0, text.size() - 1));
    content.lists().putAll(Map.of(FeatureNames.RECORD, whole, source, whole));
    for (Map.Entry<String, List<Annotation>> list : content.lists().entrySet()) {
      String name = FeatureNames.visible(list.getKey());
      if (!name.isEmpty() && !Words.isWord(name)) {
        for (Annotation a : list.getValue()) {
          text.annotate(name, (int) a.start(), (int) a.end(), a.value());
        }
      }
    }
    sink.add(text);
    live.add(new Added(limit, source, content, text));
    limit += text.data().extent();
  }

  private List<Annotation> expected(Expr query) {
    List<Annotation> hits = new ArrayList<>();
    for (Added record : live) {
      int size = record.text.size();
      for (Annotation a : record.content.oracle(size).hits(query)) {
        hits.add(new Annotation(record.base + a.start(), record.base + a.end(), a.value()));
      }
    }
    return hits;
  }

  private static List<Expr> queries() {
    return Stream.of(
            "a",
            "\"a b\"",
            "aa*",
            "<nest>",
            "<nest> CONTAINING b",
            "<s> >= 4",
            "<s> NOT CONTAINING a",
            "(a AND c) IN #4",
            "b THEN d",
            "c NOT NEAR/2 b",
            "(@ @to)",
            "source/3",
            "<unknown>")
        .map(Expr::parse)
        .toList();
  }

  @Test
  void aPlanNamesItsStepsAndLists() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(path)) {
      assertThat(index.explain(Expr.parse("(b THEN a) IN #4")))
          .matches("(?s)THEN within 4 .*list b .*list a .*");
      assertThat(index.explain(Expr.parse("a THEN absent"))).isEqualTo("no hits");
    }
  }

  @Test
  void hitsAndCountsAreThoseOfTheLiveRecords() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(path)) {
      assertThat(index.addressLimit()).isEqualTo(limit);
      for (Expr query : queries()) {
        List<Annotation> expected = expected(query);
        assertThat(index.hits(query).toList()).as("%s", query).isEqualTo(expected);
        assertThat(index.count(query)).as("%s", query).isEqualTo(expected.size());
      }
    }
  }

  @Test
  void aRangeGivesTheHitsWithinIt() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (Expr query : queries()) {
        List<Annotation> all = expected(query);
        for (int trial = 0; trial < 40; trial++) {
          long from = random.nextLong(-5, limit + 5);
          Annotation range = new Annotation(from, from + random.nextInt(trial * 8 + 1));
          assertThat(index.hits(query, range.start(), range.end()).toList())
              .as("%s in %s", query, range)
              .isEqualTo(all.stream().filter(range::contains).toList());
        }
      }
    }
  }

  @Test
  void advancingSkipsExactlyTheEarlierHits() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (Expr query : queries()) {
        for (int stride : new int[] {8, 60, 500}) {
          Deque<Annotation> left = new ArrayDeque<>(expected(query));
          Hits hits = index.hits(query);
          for (long at = 0; ; at = hits.start()) {
            long target = at - 3 + random.nextInt(stride);
            left.removeIf(a -> a.start() < target);
            assertThat(hits.advance(target)).isEqualTo(!left.isEmpty());
            if (left.isEmpty()) {
              break;
            }
            assertThat(hits.annotation()).isEqualTo(left.poll());
          }
          assertThat(hits.next()).isFalse();
        }
      }
    }
  }

  @Test
  void textIsThatOfTheLiveRecordsWithALineFeedBetweenThem() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (int trial = 0; trial < 500; trial++) {
        long start = random.nextLong(-5, limit + 5);
        long end = start + random.nextInt(80);
        StringJoiner expected = new StringJoiner("\n");
        for (Added record : live) {
          StringBuilder part = new StringBuilder();
          for (int i = 0; i < record.text.size(); i++) {
            String token = record.content.tokens().get(i);
            if (record.base + i >= start && record.base + i <= end) {
              part.append(token == null ? "," : " " + token);
            }
          }
          if (!part.isEmpty()) {
            expected.add(part.toString().strip());
          }
        }
        assertThat(index.translate(start, end)).isEqualTo(expected.toString());
      }
    }
  }

  @Test
  void featuresAreThoseOfTheLiveRecordsWithLayersMergedAndMarksHidden() throws IOException {
    SortedMap<String, Long> counts = new TreeMap<>();
    for (Added record : live) {
      record
          .content
          .lists()
          .forEach(
              (name, list) ->
                  counts.merge(FeatureNames.visible(name), (long) list.size(), Long::sum));
    }
    counts.remove("");
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (String prefix : List.of("", "a", "<nest>", "source/", "zz")) {
        List<Map.Entry<String, Long>> listed = new ArrayList<>();
        for (IndexView.Features features = index.features(prefix); features.next(); ) {
          listed.add(Map.entry(features.name(), features.count()));
        }
        assertThat(listed)
            .containsExactlyElementsOf(counts.subMap(prefix, prefix + "~").entrySet());
      }
      for (int i = 0; i < 12; i++) {
        assertThat(index.hasFeature("source/" + i)).isEqualTo(counts.containsKey("source/" + i));
      }
      assertThat(index.hasFeature(FeatureNames.MARKS)).isFalse();
    }
  }

  @Test
  void aFlippedBitInAnyFileGivesAnErrorOrTheRightAnswer() throws IOException {
    List<String> expected = readEverything();
    int noticed = 0;
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.sorted().toList()) {
        byte[] intact = Files.readAllBytes(file);
        for (int trial = 0; trial < 3 && intact.length > 0; trial++) {
          byte[] damaged = intact.clone();
          damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
          Files.write(file, damaged);
          try {
            assertThat(readEverything()).as("%s", file).isEqualTo(expected);
          } catch (CorruptIndexException
              | IndexFormatTooOldException
              | IndexFormatTooNewException e) {
            noticed++;
          }
        }
        Files.write(file, intact);
      }
    }
    assertThat(noticed).isGreaterThan(100);
  }

  private List<String> readEverything() throws IOException {
    List<String> read = new ArrayList<>();
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (Hits hits = index.hits(Expr.parse("<s> CONTAINING a")); hits.next(); ) {
        read.add(hits.annotation() + index.translate(hits.start(), hits.end()));
      }
    }
    return read;
  }
}
