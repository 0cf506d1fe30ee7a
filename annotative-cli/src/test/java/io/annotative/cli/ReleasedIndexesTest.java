package io.annotative.cli;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.index.Group;
import io.annotative.index.IndexView;
import io.annotative.index.Statistics;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.BareName;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the indexes that releases wrote, and those of this build. The right answers are worked out
 * from the {@link Sample}s, with no index.
 */
class ReleasedIndexesTest {
  private static final Path RELEASED = Path.of(System.getProperty("project.root"), "compatibility");
  private static final String THIS_BUILD = "this build";

  @TempDir static Path fresh;
  @TempDir Path folder;

  @BeforeAll
  static void writeThoseOfThisBuild() throws IOException {
    SampleIndexes.write(fresh);
    if ("indexes".equals(System.getProperty("annotative.record"))) {
      Path zip = RELEASED.resolve("indexes-" + System.getProperty("project.version") + ".zip");
      assertThat(zip).as("a release's indexes are written once").doesNotExist();
      try (FileSystem files = FileSystems.newFileSystem(zip, Map.of("create", true))) {
        Folders.copy(fresh, files.getPath("/"));
      }
    }
  }

  static List<String> writers() throws IOException {
    return Stream.concat(
            Stream.of(FSDirectory.listAll(RELEASED)).filter(name -> name.endsWith(".zip")),
            Stream.of(THIS_BUILD))
        .toList();
  }

  @Test
  void bothBuildsOfTheFirstReleaseAreThere() throws IOException {
    assertThat(writers()).contains("indexes-1.0.0.zip", "indexes-1.0.0-lucene10.zip");
  }

  @ParameterizedTest
  @MethodSource("writers")
  void store(String writer) throws IOException {
    Path index = unpack(writer, "store");
    assertThat(FSDirectory.listAll(index))
        .anyMatch(name -> name.startsWith("log-"))
        .anyMatch(name -> name.startsWith("segment-"));
    checkBeforeAndAfterWriting(index);
  }

  @ParameterizedTest
  @MethodSource("writers")
  void luceneIndexOfRecords(String writer) throws IOException {
    checkBeforeAndAfterWriting(unpack(writer, "records"));
  }

  @ParameterizedTest
  @MethodSource("writers")
  void luceneIndexOfACollection(String writer) throws IOException {
    checkRanking(
        Run.of("search", unpack(writer, "collection"), "w3 w17", "--output=csv"),
        bm25(Sample.batch(0)),
        Sample.batch(0));
  }

  @ParameterizedTest
  @MethodSource("writers")
  void luceneIndexOfAnApplication(String writer) throws IOException {
    try (Directory directory = FSDirectory.open(unpack(writer, "application"))) {
      checkApplication(directory);
      try (IndexWriter merger =
          new IndexWriter(directory, new IndexWriterConfig().setCodec(new AnnotativeCodec()))) {
        merger.forceMerge(1);
      }
      checkApplication(directory);
    }
  }

  @ParameterizedTest
  @MethodSource("writers")
  void storeOfTexts(String writer) throws IOException {
    checkTexts(unpack(writer, "store-of-texts"));
  }

  @ParameterizedTest
  @MethodSource("writers")
  void luceneIndexOfTexts(String writer) throws IOException {
    checkTexts(unpack(writer, "records-of-texts"));
  }

  private static void checkTexts(Path index) throws IOException {
    List<String> prose = Sample.prose();
    Map<String, List<String>> texts =
        Map.of(
            prose.get(1) + " THEN " + prose.get(3999),
            List.of(String.join(" ", prose.subList(1, 4000))),
            "zoë NEXT 東 NEXT #2",
            List.of("Zoë — 東京 𝒜da"),
            "<div> CONTAINING soup",
            List.of("Soup & bread"),
            ":dish: OR :cost: = 2.5",
            List.of("Tea, \"hot\"", "2.5"),
            "lemma=not OR (@ @head)",
            List.of("n't", "e-mail"));
    try (IndexView view = view(index)) {
      checkBareNames(view);
      for (Map.Entry<String, List<String>> expected : texts.entrySet()) {
        List<String> found = new ArrayList<>();
        for (Annotation hit : view.hits(Expr.parse(expected.getKey())).toList()) {
          found.add(view.translate(hit.start(), hit.end()));
        }
        assertThat(found).as(expected.getKey()).isEqualTo(expected.getValue());
      }
    }
  }

  /** Release 1.0.0 read every bare name that is no word as a feature. */
  private static void checkBareNames(IndexView view) throws IOException {
    int ambiguous = 0;
    for (IndexView.Features all = view.features(""); all.next(); ) {
      String name = all.name();
      if (!Words.isWord(name) && name.matches("[^\\s()\"`]{2,}")) {
        ambiguous += Expr.parse(name) instanceof BareName ? 1 : 0;
        assertThat(view.hits(Expr.parse(name)).toList())
            .as(name)
            .isEqualTo(view.hits(Expr.feature(name)).toList());
      }
    }
    // Only under the classic words is a treebank's "e-mail" a feature.
    assertThat(ambiguous > 0).isEqualTo(!view.words().isUnicode());
    assertThat(view.count(Expr.parse("Z?Ë"))).isEqualTo(view.count(Expr.text("zoë"))).isPositive();
    assertThat(view.count(Expr.parse("lemma=no*"))).isEqualTo(view.count(Expr.parse("lemma=not")));
  }

  private static IndexView view(Path index) throws IOException {
    return Store.exists(index) ? Snapshot.open(index) : LuceneIndex.open(index);
  }

  private Path unpack(String writer, String format) throws IOException {
    assumeTrue(
        format.startsWith("store") || Version.LATEST.major > 9 || !writer.contains("lucene10"),
        "Lucene 9 does not read the files of Lucene 10");
    if (writer.equals(THIS_BUILD)) {
      Folders.copy(fresh.resolve(format), folder);
    } else {
      try (FileSystem zip = FileSystems.newFileSystem(RELEASED.resolve(writer))) {
        Folders.copy(zip.getPath("/", format), folder);
      }
    }
    return folder;
  }

  private static List<Sample> live() {
    return where(Sample.ALL.subList(0, Sample.BATCH_ENDS.get(2)), sample -> !sample.isErased());
  }

  private static List<Sample> where(List<Sample> samples, Predicate<Sample> test) {
    return samples.stream().filter(test).toList();
  }

  private static void checkBeforeAndAfterWriting(Path index) throws IOException {
    checkRecords(index);
    String more = Sample.jsonLines(Sample.batch(3));
    Run.withInput(more, "add", index, "-").output();
    assertThat(Run.of("annotate", index, "terms").output()).contains("80 units");
    assertThat(Run.of("export", index).output()).isEqualTo(Sample.jsonLines(live()) + more);
    Run.of("erase", index, ": IN `-`").output();
    Run.of("compact", index).output();
    checkRecords(index);
    try (IndexView view = view(index)) {
      assertThat(view.explain(Expr.parse(": CONTAINING :size: < 0"))).contains("columns");
    }
  }

  @ParameterizedTest
  @MethodSource("writers")
  void compactingRewritesALoneSegmentOfAnEarlierRelease(String writer) throws IOException {
    Path index = unpack(writer, "records-of-texts");
    Run.of("erase", index, ": NOT CONTAINING zoë").output();
    assertThat(FSDirectory.listAll(index)).contains("_0.si").doesNotContain("_1.si", "_3.si");
    Run.of("compact", index).output();
    assertThat(List.of(FSDirectory.listAll(index)).contains("_0.si"))
        .isEqualTo(writer.equals(THIS_BUILD));
    assertThat(Run.of("export", index).output()).contains("Zoë — 東京");
  }

  private static void checkRecords(Path index) throws IOException {
    List<Sample> live = live();
    Run.of("check", index).output();
    assertThat(Run.of("export", index).output()).isEqualTo(Sample.jsonLines(live));
    Map<String, Predicate<Sample>> conditions =
        Map.of(
            "w0",
            sample -> sample.has("w0"),
            "\"w1 w0\"",
            sample -> sample.has("w1 w0"),
            "r3619",
            sample -> sample.number() == 3619,
            ":size: < 0",
            sample -> sample.size() < 0,
            ":size: = " + (Long.MAX_VALUE - 101),
            sample -> sample.number() == 101,
            ":price: >= 90.25",
            sample -> sample.price() >= 90.25 && !sample.tag().equals("t5"),
            "box: NOT IN :box:box:",
            Sample::hasBoxes,
            "<late> > 270.125",
            sample -> sample.number() > 2161,
            "(@ (@record CONTAINING w9))",
            sample -> sample.has("w9"));
    try (IndexView view = view(index)) {
      for (Map.Entry<String, Predicate<Sample>> condition : conditions.entrySet()) {
        List<Annotation> hits =
            view.hits(Expr.feature(":").containing(Expr.parse(condition.getKey()))).toList();
        assertThat(hits.stream().map(Annotation::start).toList())
            .as(condition.getKey())
            .isNotEmpty()
            .isEqualTo(where(live, condition.getValue()).stream().map(Sample::start).toList());
      }
      assertThat(view.count(Expr.parse("unfinished"))).isZero();
      assertThat(view.count(Expr.parse("box:")))
          .isEqualTo(2L * where(live, Sample::hasBoxes).size());
      assertThat(view.group(Expr.parse(":tag:")).stream().collect(toMap(Group::text, Group::count)))
          .isEqualTo(live.stream().collect(groupingBy(Sample::tag, counting())));
      Statistics prices = view.statistics(Expr.parse("price:"));
      assertThat(prices.values()).isEqualTo(live.size());
      assertThat(prices.sum().doubleValue())
          .isEqualTo(live.stream().mapToDouble(Sample::price).sum());
    }
    checkRanking(Run.of("search", index, "w3 w17", "--output=csv"), bm25(live), live);
    checkRanking(
        Run.of("search", index, "{\"w3\": 1, \"w17\": 2.5}", "--name=impacts", "--output=csv"),
        sample -> count(sample, "w3") + 2.5 * count(sample, "w17"),
        live);
  }

  private static int count(Sample sample, String word) {
    return Collections.frequency(sample.words(), word);
  }

  /** Scores the query {@code w3 w17}, with k1 0.9 and b 0.4. */
  private static ToDoubleFunction<Sample> bm25(List<Sample> all) {
    double meanLength = all.stream().mapToInt(each -> each.words().size()).average().orElseThrow();
    Map<String, Integer> holders =
        Stream.of("w3", "w17")
            .collect(toMap(Function.identity(), word -> where(all, each -> each.has(word)).size()));
    return sample -> {
      double score = 0;
      for (Map.Entry<String, Integer> word : holders.entrySet()) {
        double rarity =
            Math.log(1 + (all.size() - word.getValue() + 0.5) / (word.getValue() + 0.5));
        int count = count(sample, word.getKey());
        score += rarity * count / (count + 0.9 * (0.6 + 0.4 * sample.words().size() / meanLength));
      }
      return score;
    };
  }

  private static void checkRanking(Run search, ToDoubleFunction<Sample> score, List<Sample> all) {
    List<Sample> best = new ArrayList<>(all);
    best.sort(comparing((Sample each) -> -score.applyAsDouble(each)).thenComparing(Sample::id));
    List<String[]> rows = search.output().lines().skip(1).map(row -> row.split(",")).toList();
    assertThat(rows).hasSize(10);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i)[0]).isEqualTo(best.get(i).id());
      assertThat(Double.parseDouble(rows.get(i)[1]))
          .isCloseTo(score.applyAsDouble(best.get(i)), within(1e-5));
    }
  }

  private static void checkApplication(Directory directory) throws IOException {
    try (CheckIndex checker = new CheckIndex(directory)) {
      assertThat(checker.checkIndex().clean).isTrue();
    }
    try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(directory))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      TermQuery word = new TermQuery(new Term("body", "w0"));
      ScoreDoc[] found = searcher.search(word, reader.maxDoc()).scoreDocs;
      assertThat(found).hasSameSizeAs(where(live(), sample -> sample.has("w0")));
      for (ScoreDoc match : found) {
        String id = reader.storedFields().document(match.doc).get("id");
        Sample sample = Sample.ALL.get(Integer.parseInt(id.substring(1)));
        Annotation whole = new Annotation(0, sample.words().size() - 1, Value.of(sample.price()));
        assertThat(new AnnotativeQuery("body", Expr.feature("<s>")).hits(reader, match.doc))
            .isEqualTo(sample.hasBoxes() ? List.of() : List.of(whole));
        assertThat(new AnnotativeQuery("body", Expr.feature("<pair>")).hits(reader, match.doc))
            .containsExactly(new Annotation(1, 2, Value.of(sample.size())));

        LeafReaderContext leaf =
            reader.leaves().get(ReaderUtil.subIndex(match.doc, reader.leaves()));
        MatchesIterator first =
            searcher
                .createWeight(word, ScoreMode.COMPLETE_NO_SCORES, 1)
                .matches(leaf, match.doc - leaf.docBase)
                .getMatches("body");
        assertThat(first.next()).isTrue();
        assertThat(first.startPosition()).isEqualTo(sample.words().indexOf("w0"));
        assertThat(first.startOffset()).isEqualTo(sample.text().indexOf("w0"));
      }
    }
  }
}
