package io.annotative.benchmarks;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Our query against Lucene's as an application runs them: on many segments with deletions, and with
 * logged words. Each timed query runs once, with its parsing and analysis, after a warm-up on
 * others.
 */
final class ApplicationBenchmark implements Benchmark {
  private static final int WARM_UP_TOPICS = 1000;

  /** The compiler takes this long over the code that runs once a query, on either side. */
  private static final int WARM_UP_ROUNDS = 2;

  /** The sides take turns after so many queries, so that both meet the same machine. */
  private static final int SLICE = 50;

  private static final Pattern WORD = Pattern.compile("[a-z0-9]+");

  private enum Mode {
    COUNT("count"),
    TOP("top 10"),
    FILTERED("1% filter");

    final String title;

    Mode(String title) {
      this.title = title;
    }
  }

  /** One side's answer to the words at an index of a slice. */
  private interface Side {
    Object answer(int index) throws IOException;
  }

  /** A class of queries, and its words. */
  private record Row(ApplicationClass kind, Mode mode, List<List<String>> words) {}

  private final boolean stock;
  private final Analyzer analyzer = new StandardAnalyzer();

  /** With {@code stock}, both sides search one index in Lucene's own format. */
  ApplicationBenchmark(boolean stock) {
    this.stock = stock;
  }

  @Override
  public void run(Setting setting) throws Exception {
    Corpus corpus = Corpus.dictionary(setting);
    setting.say("Text: " + corpus.description() + ", " + ApplicationIndex.COPIES + " times over");
    Path peer = setting.work().resolve("peer");
    Path ours = stock ? peer : setting.work().resolve("ours");
    ApplicationIndex.build(
        corpus,
        Codec.getDefault(),
        stock ? ApplicationIndex.Spans.INDEXED_AND_LATE : ApplicationIndex.Spans.NONE,
        peer);
    if (!stock) {
      ApplicationIndex.build(
          corpus,
          AnnotativeCodec.forFields(ApplicationIndex.BODY, ApplicationIndex.SENTENCES),
          ApplicationIndex.Spans.INDEXED,
          ours);
    }
    List<ApplicationClass> classes = new ArrayList<>(List.of(ApplicationClass.values()));
    classes.removeIf(kind -> kind == ApplicationClass.LATE_SENTENCE && !stock);
    compare(setting, topics(setting, corpus), classes, ours, peer);
  }

  /** Returns the last three words of each query in which those are plain and differ. */
  static List<List<String>> topics(Setting setting, Corpus corpus) throws IOException {
    PassageSample sample = PassageSample.of(setting);
    setting.say(
        "Words: the last three of "
            + (sample.real()
                ? "MS MARCO's dev queries"
                : "random stretches of the text, since --data names no folder with msmarco in it"));
    Random random = new Random(1);
    List<List<String>> topics = new ArrayList<>();
    for (String query : sample.queries()) {
      String text =
          sample.real() ? query : corpus.documents().get(random.nextInt(corpus.documents().size()));
      List<String> words = Words.standard().split(text);
      int end = sample.real() ? words.size() : random.nextInt(words.size() + 1);
      List<String> last = words.subList(Math.max(0, end - 3), end);
      if (Set.copyOf(last).size() == 3 && last.stream().allMatch(WORD.asMatchPredicate())) {
        topics.add(List.copyOf(last));
      }
    }
    return topics.subList(0, Math.min(topics.size(), setting.scaled(topics.size())));
  }

  /** Each way to ask gets words of its own, and the kinds of query share them. */
  void compare(
      Setting setting,
      List<List<String>> topics,
      List<ApplicationClass> classes,
      Path ourIndex,
      Path peerIndex)
      throws IOException {
    // A prefix of one or two letters has more words than Lucene allows by default.
    int usualClauses = IndexSearcher.getMaxClauseCount();
    IndexSearcher.setMaxClauseCount(Integer.MAX_VALUE);
    try (Directory ourFiles = FSDirectory.open(ourIndex);
        Directory peerFiles = FSDirectory.open(peerIndex);
        DirectoryReader ourReader = DirectoryReader.open(ourFiles);
        DirectoryReader peerReader = DirectoryReader.open(peerFiles)) {
      int warm = Math.min(WARM_UP_TOPICS, topics.size() / 4);
      int timed = (topics.size() - warm) / Mode.values().length;
      setting.say(
          String.format(
              Locale.ROOT,
              "%,d words in %,d documents, %,d of them deleted, in %d segments; %,d queries a class",
              peerReader.getSumTotalTermFreq(ApplicationIndex.BODY),
              peerReader.maxDoc(),
              peerReader.numDeletedDocs(),
              peerReader.leaves().size(),
              timed));
      IndexSearcher ours = searcher(ourReader);
      IndexSearcher peer = searcher(peerReader);
      List<Row> warming = new ArrayList<>();
      List<Row> rows = new ArrayList<>();
      for (ApplicationClass kind : classes) {
        int from = warm;
        for (Mode mode : Mode.values()) {
          warming.add(new Row(kind, mode, topics.subList(0, warm)));
          rows.add(new Row(kind, mode, topics.subList(from, from + timed)));
          from += timed;
        }
      }
      for (int round = 0; round < WARM_UP_ROUNDS; round++) {
        ask(ours, peer, warming);
      }
      long[][] nanos = ask(ours, peer, rows);
      Table table = new Table(setting, "us", "Lucene");
      for (int r = 0; r < rows.size(); r++) {
        table.row(
            rows.get(r).kind.title + ", " + rows.get(r).mode.title,
            (double) nanos[r][0] / 1e3 / timed,
            (double) nanos[r][1] / 1e3 / timed);
      }
      table.finish();
    } finally {
      IndexSearcher.setMaxClauseCount(usualClauses);
    }
  }

  private static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns, for each row, our nanoseconds and then the peer's. */
  private long[][] ask(IndexSearcher ours, IndexSearcher peer, List<Row> rows) throws IOException {
    long[][] nanos = new long[rows.size()][2];
    int slices = (rows.get(0).words.size() + SLICE - 1) / SLICE;
    for (int turn = 0; turn < slices; turn++) {
      for (int r = 0; r < rows.size(); r++) {
        Row row = rows.get(r);
        // The rows are out of step, so that none finds its words in the processor's cache.
        int from = (turn + r * slices / rows.size()) % slices * SLICE;
        List<List<String>> words =
            row.words.subList(from, Math.min(row.words.size(), from + SLICE));
        List<String> texts = words.stream().map(row.kind::text).toList();
        Side[] sides = {
          i -> answer(ours, row.kind.ours(texts.get(i), analyzer), row.kind, row.mode),
          i -> answer(peer, row.kind.peer(words.get(i), analyzer), row.kind, row.mode)
        };
        Object[][] answers = new Object[2][words.size()];
        for (int side : new int[] {turn % 2, 1 - turn % 2}) {
          long start = System.nanoTime();
          for (int i = 0; i < words.size(); i++) {
            answers[side][i] = sides[side].answer(i);
          }
          nanos[r][side] += System.nanoTime() - start;
        }
        int differing = Arrays.mismatch(answers[0], answers[1]);
        if (differing >= 0) {
          throw new IllegalStateException(
              "the answers to "
                  + texts.get(differing)
                  + ", "
                  + row.mode.title
                  + ", differ: "
                  + answers[0][differing]
                  + " and Lucene's "
                  + answers[1][differing]);
        }
      }
    }
    return nanos;
  }

  /** Lucene's intervals cannot score by BM25, so only a phrase's best ten must be the same ten. */
  private static Object answer(
      IndexSearcher searcher, Query query, ApplicationClass kind, Mode mode) throws IOException {
    return switch (mode) {
      case COUNT -> searcher.count(query);
      case FILTERED ->
          searcher.count(
              new BooleanQuery.Builder()
                  .add(query, BooleanClause.Occur.MUST)
                  .add(new TermQuery(ApplicationIndex.FILTER), BooleanClause.Occur.FILTER)
                  .build());
      case TOP -> {
        List<Number> best = new ArrayList<>();
        for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
          best.add(hit.doc);
          best.add(hit.score);
        }
        yield kind == ApplicationClass.PHRASE ? best : best.size();
      }
    };
  }
}
