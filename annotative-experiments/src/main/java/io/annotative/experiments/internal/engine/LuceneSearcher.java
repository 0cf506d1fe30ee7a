package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.index.QueryContext;
import io.annotative.internal.rank.Rm3;
import io.annotative.rank.Feedback;
import io.annotative.rank.Ranker;
import io.annotative.rank.Rocchio;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.LMDirichletSimilarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** Ranks with Lucene's own disjunctions, in an index that {@link LuceneIndexer} wrote. */
public final class LuceneSearcher implements Searcher {
  private static final Sort BEST_FIRST =
      new Sort(SortField.FIELD_SCORE, new SortField(LuceneIndexer.ID, SortField.Type.STRING));

  private final Directory directory;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;
  private final Analysis analysis;
  private final boolean impacts;
  private final List<String> furtherFields;
  private final Map<String, Float> fields;

  private LuceneSearcher(Path index, Directory directory) throws IOException {
    Map<String, String> data = SegmentInfos.readLatestCommit(directory).getUserData();
    String name = data.get(LuceneIndexer.ANALYSIS);
    if (name == null) {
      throw new IOException(index + " is a Lucene index that IndexCollection did not make");
    }
    this.directory = directory;
    this.analysis = Analysis.named(name);
    this.impacts = Boolean.parseBoolean(data.get(LuceneIndexer.IMPACTS));
    this.furtherFields = List.of(data.getOrDefault(LuceneIndexer.FIELDS, "").split(" ", -1));
    this.fields = Map.of(CONTENTS, 1f);
    this.reader = DirectoryReader.open(directory);
    this.searcher = new IndexSearcher(reader);
    searcher.setSimilarity(
        impacts ? new Products() : new BM25Similarity(Ranker.DEFAULT_K1, Ranker.DEFAULT_B));
  }

  private LuceneSearcher(LuceneSearcher shared, Map<String, Float> fields) {
    this.furtherFields = shared.furtherFields;
    this.fields = fields;
    this.directory = shared.directory;
    this.analysis = shared.analysis;
    this.impacts = shared.impacts;
    this.reader = shared.reader;
    this.searcher = new IndexSearcher(reader);
    searcher.setSimilarity(shared.searcher.getSimilarity());
  }

  /**
   * Returns a searcher with settings of its own. It shares this one's files, so do not close it.
   */
  public LuceneSearcher fork() {
    return new LuceneSearcher(this, fields);
  }

  /** Has Lucene's own scorers stop with a context. They throw, so no ranking is cut short. */
  public void setContext(QueryContext context) {
    searcher.setTimeout(
        () -> {
          try {
            return context.call(() -> false);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Tells whether a directory holds a Lucene index that {@link LuceneIndexer} wrote. */
  public static boolean canOpen(Path index) throws IOException {
    if (!Engine.of(index).equals(Optional.of(Engine.LUCENE))) {
      return false;
    }
    try (Directory directory = FSDirectory.open(index)) {
      return SegmentInfos.readLatestCommit(directory)
          .getUserData()
          .containsKey(LuceneIndexer.ANALYSIS);
    }
  }

  public static LuceneSearcher open(Path index) throws IOException {
    Directory directory = FSDirectory.open(index);
    try {
      return new LuceneSearcher(index, directory);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  @Override
  public Analysis analysis() {
    return analysis;
  }

  @Override
  public boolean hasImpacts() {
    return impacts;
  }

  @Override
  public void setBm25(float k1, float b) {
    searcher.setSimilarity(new BM25Similarity(k1, b));
  }

  @Override
  public void setDirichlet(float mu) {
    searcher.setSimilarity(new LMDirichletSimilarity(mu));
  }

  @Override
  public Searcher withFields(Map<String, Float> weights) {
    for (String field : weights.keySet()) {
      if (!field.equals(CONTENTS) && !furtherFields.contains(field)) {
        throw Searcher.noField(field);
      }
    }
    return new LuceneSearcher(this, weights);
  }

  @Override
  public List<Result> search(Map<String, Float> query, int hits) throws IOException {
    return best(query, hits).stream().map(LuceneSearcher::result).toList();
  }

  /** A document in a ranking, with its number in the index. */
  public record Ranked(Result result, int doc) {}

  /** As {@link #search}, with the documents' numbers. */
  public List<Ranked> rank(Map<String, Float> query, int hits) throws IOException {
    return best(query, hits).stream().map(hit -> new Ranked(result(hit), hit.doc)).toList();
  }

  /** Returns the text that was indexed for a document. */
  public String contents(int doc) throws IOException {
    return reader.storedFields().document(doc).get(LuceneIndexer.CONTENTS);
  }

  private static Result result(FieldDoc hit) {
    return new Result(((BytesRef) hit.fields[1]).utf8ToString(), (Float) hit.fields[0]);
  }

  private List<FieldDoc> best(Map<String, Float> query, int hits) throws IOException {
    if (query.size() * fields.size() > IndexSearcher.getMaxClauseCount()) {
      throw new IllegalArgumentException(
          "Lucene takes up to "
              + IndexSearcher.getMaxClauseCount()
              + " distinct terms in a query, over all its fields; the store takes any number");
    }
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    fields.forEach(
        (field, boost) ->
            any.add(new BoostQuery(anyTerm(field, query), boost), BooleanClause.Occur.SHOULD));
    return Stream.of(searcher.search(any.build(), hits, BEST_FIRST).scoreDocs)
        .map(FieldDoc.class::cast)
        .toList();
  }

  private static Query anyTerm(String field, Map<String, Float> query) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    query.forEach(
        (text, weight) -> {
          if (weight > 0) {
            Query term = new TermQuery(new Term(field, text));
            any.add(new BoostQuery(term, weight), BooleanClause.Occur.SHOULD);
          }
        });
    return any.build();
  }

  @Override
  public Map<String, Float> expand(Map<String, Float> query, Feedback feedback) throws IOException {
    List<Rm3.Example> examples = new ArrayList<>();
    for (Ranked hit : rank(query, feedback.units())) {
      examples.add(new Rm3.Example(analysis.extract(contents(hit.doc())), hit.result().score()));
    }
    return new Rm3(feedback.terms(), feedback.queryWeight(), analysis::isFeedbackTerm)
        .expand(query, examples, this::share);
  }

  @Override
  public Map<String, Float> expand(Map<String, Float> query, Rocchio feedback) throws IOException {
    return feedback.expand(
        query,
        rank(query, feedback.depth()),
        hit -> analysis.extract(contents(hit.doc())),
        this::share);
  }

  private float share(String term) throws IOException {
    return (float) reader.docFreq(new Term(CONTENTS, term)) / (float) reader.numDocs();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }

  /** Scores a term by its weight in the query times its frequency. */
  private static final class Products extends Similarity {
    @Override
    public long computeNorm(FieldInvertState state) {
      return 1;
    }

    @Override
    public SimScorer scorer(float boost, CollectionStatistics collection, TermStatistics... terms) {
      return new SimScorer() {
        @Override
        public float score(float frequency, long norm) {
          return boost * frequency;
        }
      };
    }
  }
}
