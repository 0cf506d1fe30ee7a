package io.annotative.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.index.QueryContext;
import io.annotative.index.QueryStoppedException;
import io.annotative.internal.Tasks;
import io.annotative.internal.list.Cursor;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One huge document, in which a query does much work and finds nothing. */
class StoppingTest {
  private static final Expr SLOW =
      Expr.parse(
          IntStream.range(1, 300)
              .mapToObj(i -> "(a NEXT #" + 3 * i + " NEXT c)")
              .collect(Collectors.joining(" OR ")));

  private static DirectoryReader reader;

  @BeforeAll
  static void index() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig().setCodec(AnnotativeCodec.forFields("ours")))) {
      String text = "a b c ".repeat(100_000) + "b1 b2";
      writer.addDocument(
          List.of(
              new TextField("ours", text, Field.Store.NO),
              new TextField("stock", text, Field.Store.NO)));
    }
    reader = DirectoryReader.open(directory);
  }

  @AfterAll
  static void close() throws IOException {
    reader.close();
  }

  static Stream<Query> queries() {
    return Stream.of("ours", "stock")
        .flatMap(
            field -> {
              Query alone = new AnnotativeQuery(field, SLOW).withScoring(Scoring.PROXIMITY);
              return Stream.of(
                  alone,
                  new BooleanQuery.Builder()
                      .add(alone, BooleanClause.Occur.MUST)
                      .add(new TermQuery(new Term(field, "b")), BooleanClause.Occur.FILTER)
                      .build());
            });
  }

  /** Expires once it has been asked from inside our loops a few times. */
  private static QueryTimeout expiringInside() {
    int[] asked = {0};
    return () -> {
      boolean inside =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames.anyMatch(
                          frame -> frame.getClassName().equals(Cursor.class.getName())));
      return (asked[0] += inside ? 1 : 0) >= 2;
    };
  }

  private static IndexSearcher searcher(IndexReader of) {
    IndexSearcher searcher = new IndexSearcher(of);
    searcher.setQueryCache(null);
    return searcher;
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("queries")
  void theSearchersTimeoutEndsTheSearchAndSaysSo(Query query) throws IOException {
    IndexSearcher searcher = searcher(reader);
    searcher.setTimeout(expiringInside());
    assertThat(searcher.search(query, 1).scoreDocs).isEmpty();
    assertThat(searcher.timedOut()).isTrue();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("queries")
  void anExitableReaderIsAskedWhileTheQueryRuns(Query query) throws IOException {
    IndexSearcher searcher = searcher(ExitableDirectoryReader.wrap(reader, expiringInside()));
    assertThatThrownBy(() -> searcher.count(query))
        .isInstanceOf(ExitableDirectoryReader.ExitingReaderException.class);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("queries")
  void aContextFollowsItsWeightToOtherThreads(Query query) throws IOException {
    IndexSearcher searcher = searcher(reader);
    QueryContext context = QueryContext.create();
    Weight weight = context.call(() -> searcher.createWeight(query, ScoreMode.COMPLETE, 1));
    Scorer scorer = weight.scorer(reader.leaves().get(0));
    context.cancel();
    assertThatThrownBy(
            () ->
                Tasks.await(
                    Tasks.start(scorer.iterator()::nextDoc, task -> new Thread(task).start())))
        .isInstanceOf(QueryStoppedException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ours", "stock"})
  void aPrefixIsRefusedPastTheLimit(String field) throws IOException {
    Query query = new AnnotativeQuery(field, Expr.parse("b*"));
    assertThat(QueryContext.create().withMaxExpansions(3).call(() -> searcher(reader).count(query)))
        .isOne();
    assertThatThrownBy(
            () ->
                QueryContext.create()
                    .withMaxExpansions(2)
                    .call(() -> searcher(reader).count(query)))
        .hasMessageContaining("b* stands for more");
  }
}
