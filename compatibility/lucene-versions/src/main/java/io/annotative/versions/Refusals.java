package io.annotative.versions;

import io.annotative.bridge.LuceneExport;
import io.annotative.bridge.LuceneField;
import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneSink;
import io.annotative.bridge.SnapshotReader;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.AnnotativePostingsFormat;
import io.annotative.codec.Span;
import io.annotative.queries.AnnotativeHighlighter;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.queries.AnnotativeQueryParser;
import io.annotative.queries.IntervalConversion;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** On a Lucene that the build does not support, each way in names the versions that work. */
public final class Refusals {
  private Refusals() {}

  public static void main(String[] args) throws IOException {
    Bystander.run();
    ofTheFormat();
    Path folder = Files.createTempDirectory("refusals");
    try {
      ofQueries(folder.resolve("index"));
      ofTheBridge(folder);
    } finally {
      IOUtils.rm(folder);
    }
  }

  static void ofTheFormat() {
    Expect.unsupported("forFields", () -> AnnotativeCodec.forFields("body"));
    Codec own = new AnnotativeCodec();
    Expect.unsupported("the codec", () -> write(own));
    PostingsFormat format = new AnnotativePostingsFormat();
    Codec choosing =
        new FilterCodec("Choosing", Codec.getDefault()) {
          @Override
          public PostingsFormat postingsFormat() {
            return format;
          }
        };
    Expect.unsupported("the format", () -> write(choosing));
  }

  private static long write(Codec codec) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setCommitOnClose(false);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(List.of(new TextField("body", "tea", Field.Store.NO)));
      return writer.commit();
    }
  }

  private static void ofQueries(Path path) throws IOException {
    Analyzer analyzer = new StandardAnalyzer();
    Expr tea = Expr.parse("tea");
    Expect.unsupported("a query", () -> new AnnotativeQuery("body", tea));
    Expect.unsupported("an analyzed query", () -> new AnnotativeQuery("body", tea, analyzer));
    Expect.unsupported(
        "the parser", () -> new AnnotativeQueryParser("body", analyzer).parse("gcl:tea"));
    Expect.unsupported(
        "a conversion", () -> IntervalConversion.toQuery("body", Intervals.term("tea")));
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      // A field is only tokens, which any version takes.
      writer.addDocument(
          List.of(new AnnotatedField("body", "hot tea", List.of(new Span("<s>", 0, 7)))));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        Expect.equal("a span's term", reader.docFreq(new Term("body", "<s>")), 1);
        UnifiedHighlighter.Builder builder =
            UnifiedHighlighter.builder(new IndexSearcher(reader), analyzer);
        Expect.unsupported("the highlighter", () -> new AnnotativeHighlighter(builder));
        Expect.unsupported("a reader with layers", () -> Layers.wrap(reader));
        Expect.unsupported("an update of a layer", () -> new LayerUpdate("body", "people"));
      }
    }
    Expect.unsupported("a field's view", () -> LuceneField.open(path, "body", analyzer));
  }

  private static void ofTheBridge(Path folder) throws IOException {
    Expect.unsupported("a sink", () -> LuceneSink.open(folder.resolve("sink")));
    Expect.unsupported("an index of records", () -> LuceneIndex.open(folder.resolve("index")));
    Expect.unsupported("its check", () -> LuceneIndex.check(folder.resolve("index")));
    // The store needs nothing of Lucene that differs between these versions.
    StoreChecks.write(folder.resolve("store"));
    try (Store store = Store.open(folder.resolve("store"));
        Snapshot snapshot = store.snapshot()) {
      StoreChecks.checkView(snapshot);
      Expect.unsupported(
          "a snapshot's reader", () -> SnapshotReader.open(snapshot, Expr.parse("<s>")));
      Expect.unsupported("an export", () -> LuceneExport.write(snapshot, folder.resolve("export")));
    }
  }
}
