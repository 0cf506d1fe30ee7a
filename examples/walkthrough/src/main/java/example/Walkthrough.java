package example;

import io.annotative.bridge.LuceneExport;
import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.SnapshotReader;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.RewritingMergePolicy;
import io.annotative.codec.Span;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.queries.AnnotativeQueryParser;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TwoPhaseCommitTool;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** A Lucene application that takes up Annotative step by step, and checks each answer. */
public final class Walkthrough {
  private static final String TEA = "Tea is hot, and hot sweet tea is best in Assam.";
  private static final String SOUP = "Tea follows the hot soup.";

  private final Analyzer analyzer = new StandardAnalyzer();
  private final Query hotTea = gcl("hot THEN tea IN #3");
  private final Path folder;
  private final Directory index;

  private Walkthrough(Path folder, Directory index) {
    this.folder = folder;
    this.index = index;
  }

  public static void main(String[] args) throws IOException, ParseException {
    Path folder = Files.createTempDirectory("walkthrough");
    try (Directory index = FSDirectory.open(folder.resolve("index"))) {
      Walkthrough steps = new Walkthrough(folder, index);
      steps.indexAsBefore();
      steps.queryWithoutReindexing();
      steps.embedInTheClassicSyntax();
      steps.highlight();
      steps.changeTheFormatAndBack();
      steps.annotateLate();
      steps.commitWithAStore();
      steps.searchAndExportTheStore();
    } finally {
      IOUtils.rm(folder);
    }
  }

  private void indexAsBefore() throws IOException {
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      writer.addDocument(document("tea", TEA));
      writer.addDocument(document("soup", SOUP));
    }
  }

  private void queryWithoutReindexing() throws IOException {
    check("1. a structural query", search(hotTea), List.of("tea"));
  }

  private void embedInTheClassicSyntax() throws IOException, ParseException {
    Query query = new AnnotativeQueryParser("body", analyzer).parse("soup AND gcl:\"tea THEN hot\"");
    check("2. inside a classic query", search(query), List.of("soup"));
  }

  private void highlight() throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(index)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      UnifiedHighlighter highlighter = UnifiedHighlighter.builder(searcher, analyzer).build();
      check(
          "3. highlighted",
          highlighter.highlight("body", hotTea, searcher.search(hotTea, 1))[0],
          "Tea is hot, and <b>hot</b> sweet <b>tea</b> is best in Assam.");
    }
  }

  private void changeTheFormatAndBack() throws IOException {
    rewrite(AnnotativeCodec.forFields("body"));
    check("4. in the annotative format", search(hotTea), List.of("tea"));
    rewrite(Codec.getDefault());
    check("4. back in the stock format", search(hotTea), List.of("tea"));
  }

  private void rewrite(Codec codec) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(analyzer).setCodec(codec);
    config.setMergePolicy(new RewritingMergePolicy(config.getMergePolicy()));
    try (IndexWriter writer = new IndexWriter(index, config)) {
      writer.forceMerge(1);
    }
  }

  private void annotateLate() throws IOException {
    int at = TEA.indexOf("Assam");
    List<Span> places = List.of(new Span("<PLACE>", at, at + "Assam".length()));
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      new LayerUpdate("body", "places")
          .put(
              DocumentVersion.storing(new Term("id", "tea"), "body", TEA),
              LateAnnotations.of(analyzer, "body", TEA, places))
          .applyTo(writer);
    }
    check("5. with a late layer", search(gcl("tea THEN <PLACE>")), List.of("tea"));
  }

  private void commitWithAStore() throws IOException {
    String text = "Cocoa is brown. Cocoa with cocoa beans.";
    try (Store store = Store.open(folder.resolve("store"));
        Transaction transaction = store.begin();
        IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      transaction.add(
          new AnnotatedText().appendText(text).annotate("<s>", 0, 2).annotate("<s>", 3, 6));
      writer.addDocument(document("cocoa", text));
      TwoPhaseCommitTool.execute(transaction, writer);
    }
    check("6. committed with a store", search(gcl("cocoa")), List.of("cocoa"));
  }

  private void searchAndExportTheStore() throws IOException, ParseException {
    try (Snapshot snapshot = Snapshot.open(folder.resolve("store"));
        IndexReader sentences = SnapshotReader.open(snapshot, Expr.parse("<s>"))) {
      Query query = new QueryParser(SnapshotReader.TEXT, analyzer).parse("cocoa");
      check(
          "6. the store's sentences by BM25",
          values(sentences, query, SnapshotReader.TEXT),
          List.of("Cocoa with cocoa beans", "Cocoa is brown"));
      LuceneExport.write(snapshot, folder.resolve("export"));
    }
    try (LuceneIndex export = LuceneIndex.open(folder.resolve("export"))) {
      check("6. sentences in its export", export.count(Expr.parse("<s> CONTAINING cocoa")), 2L);
    }
  }

  private Query gcl(String expression) {
    return new AnnotativeQuery("body", Expr.parse(expression), analyzer);
  }

  private static Document document(String id, String body) {
    Document document = new Document();
    document.add(new StringField("id", id, Field.Store.YES));
    document.add(new TextField("body", body, Field.Store.YES));
    return document;
  }

  private List<String> search(Query query) throws IOException {
    try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(index))) {
      return values(reader, query, "id");
    }
  }

  private static List<String> values(IndexReader reader, Query query, String field)
      throws IOException {
    List<String> values = new ArrayList<>();
    for (ScoreDoc hit : new IndexSearcher(reader).search(query, 10).scoreDocs) {
      values.add(reader.storedFields().document(hit.doc).get(field));
    }
    return values;
  }

  private static void check(String step, Object found, Object expected) {
    System.out.println(step + ": " + found);
    if (!found.equals(expected)) {
      throw new IllegalStateException(step + " should give " + expected);
    }
  }
}
