package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.bridge.LuceneSink;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.experiments.Analysis;
import io.annotative.index.AnnotationSink;
import io.annotative.index.RecordSink;
import io.annotative.ingest.Loader;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** Writes the {@link Sample}s as an index of each format, in a folder of that format's name. */
final class SampleIndexes {
  private static final Expr ERASED = Expr.parse(": CONTAINING :tag: = t3 CONTAINING w4");
  private static final RankingModel BM25 =
      RankingModel.bm25(Analysis.english())
          .withContent(Expr.feature(":text:"))
          .withId(Expr.feature(":id:"));
  private static final RankingModel IMPACTS =
      RankingModel.impacts(Analysis.whitespace().withVectors())
          .withName("impacts")
          .withContent(Expr.feature(":text:"))
          .withId(Expr.feature(":id:"));

  private SampleIndexes() {}

  static void write(Path folder) throws IOException {
    writeStore(folder.resolve("store"));
    writeRecords(folder.resolve("records"));
    writeApplication(folder.resolve("application"));
    writeCollection(folder.resolve("collection"));
    writeTexts(folder.resolve("store-of-texts"), false);
    writeTexts(folder.resolve("records-of-texts"), true);
  }

  /** Text that is not JSON. The treebank has tokens that the text's scanner would not find. */
  private static void writeTexts(Path target, boolean lucene) {
    List<List<String>> inputs =
        List.of(
            List.of("text", String.join(" ", Sample.prose()) + ". Zoë — 東京 𝒜da!"),
            List.of("xml", "<menu><div>Soup &amp; <div>bread</div></div><hr/></menu>"),
            List.of("csv", "dish,cost\n\"Tea, \"\"hot\"\"\",2.5\n"),
            List.of(
                "conllu",
                """
                1\tdo\tdo\tAUX\t_\t_\t3\taux\t_\tSpaceAfter=No
                2\tn't\tnot\tPART\t_\t_\t3\tadvmod\t_\t_
                3\te-mail\temail\tVERB\t_\t_\t0\troot\t_\t_
                """));
    for (List<String> input : inputs) {
      String format = "--format=" + input.get(0);
      Run.withInput(input.get(1), "add", target, "-", format, "--again", "--lucene=" + lucene)
          .output();
    }
  }

  /** A store as a crash leaves it: a merged segment, later ones, and a log. */
  private static void writeStore(Path target) throws IOException {
    Path live = Files.createDirectory(target.resolveSibling("live"));
    for (int batch = 0; batch < 3; batch++) {
      try (Store store = Store.open(live, StoreOptions.standard().withBackgroundMerges(false))) {
        try (Transaction transaction = store.begin()) {
          load(batch, transaction);
          transaction.commit();
        }
        lateAnnotator(batch).run(store);
        BM25.annotate(store);
        IMPACTS.annotate(store);
        try (Transaction transaction = store.begin()) {
          transaction.erase(ERASED);
          transaction.commit();
        }
        if (batch == 0) {
          store.compact();
        } else if (batch == 2) {
          try (Transaction unfinished = store.begin()) {
            unfinished.append("unfinished");
            unfinished.ready();
            Folders.copy(live, target);
          }
        }
      }
    }
    IOUtils.rm(live);
  }

  /** What {@code add --lucene} and {@code annotate} write. */
  private static void writeRecords(Path target) throws IOException {
    for (int batch = 0; batch < 3; batch++) {
      try (LuceneSink sink = LuceneSink.open(target)) {
        load(batch, sink);
        sink.commit();
      }
      for (Annotator annotator :
          List.of(lateAnnotator(batch), statistics(BM25), statistics(IMPACTS))) {
        try (LuceneSink sink = LuceneSink.open(target)) {
          annotator.annotate(sink.annotations());
          sink.commit();
        }
      }
    }
    try (LuceneSink sink = LuceneSink.open(target)) {
      sink.erase(ERASED);
      sink.commit();
    }
  }

  private static void load(int batch, RecordSink sink) throws IOException {
    byte[] lines = Sample.jsonLines(Sample.batch(batch)).getBytes(UTF_8);
    Loader.standard().load(batch + ".jsonl", new ByteArrayInputStream(lines), sink);
  }

  private static Annotator statistics(RankingModel model) {
    return sink -> new Annotator.Outcome(model.annotate(sink));
  }

  /**
   * Gives the batch's texts a value and a link to their record, and deletes the {@code :price:} of
   * every record with the tag t5.
   */
  private static Annotator lateAnnotator(int batch) {
    return sink -> {
      List<Annotation> texts = hits(sink, ":text: IN " + batch + ".jsonl");
      for (int i = 0; i < texts.size(); i++) {
        Annotation text = texts.get(i);
        Sample sample = Sample.batch(batch).get(i);
        sink.annotate("<late>", text.start(), text.end(), Value.of(sample.number() / 8.0));
        sink.link("@record", text.start(), text.end(), sample.start());
      }
      for (Annotation price : hits(sink, ":price: IN (: CONTAINING :tag: = t5)")) {
        sink.delete(":price:", price.start(), price.end());
      }
      return new Annotator.Outcome(texts.size());
    };
  }

  private static List<Annotation> hits(AnnotationSink sink, String query) throws IOException {
    return sink.view().hits(Expr.parse(query)).toList();
  }

  /**
   * An application's own index, with offsets, spans and two layers. The second batch is in Lucene's
   * default format, and the others in ours.
   */
  private static void writeApplication(Path target) throws IOException {
    FieldType type = new FieldType(AnnotatedField.TYPE);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    for (int batch = 0; batch < 3; batch++) {
      IndexWriterConfig config =
          new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE).setUseCompoundFile(false);
      if (batch != 1) {
        config.setCodec(batch == 0 ? new AnnotativeCodec() : AnnotativeCodec.forFields("body"));
      }
      try (Directory directory = FSDirectory.open(target);
          IndexWriter writer = new IndexWriter(directory, config)) {
        LayerUpdate pairs = new LayerUpdate("body", "pairs");
        LayerUpdate hiding = new LayerUpdate("body", "hiding");
        for (Sample sample : Sample.batch(batch)) {
          Span whole = new Span("<s>", 0, sample.text().length(), Value.of(sample.price()));
          writer.addDocument(
              List.of(
                  new StringField("id", sample.id(), Field.Store.YES),
                  new NumericDocValuesField("version", 1),
                  new AnnotatedField("body", sample.text(), List.of(whole), type)));
          DocumentVersion version =
              DocumentVersion.numbered(new Term("id", sample.id()), "version", 1);
          pairs.put(version, new LateAnnotations().add("<pair>", 1, 2, Value.of(sample.size())));
          if (sample.hasBoxes()) {
            hiding.put(version, new LateAnnotations().hideIndexed("<s>"));
          }
        }
        pairs.applyTo(writer);
        hiding.applyTo(writer);
        for (Sample sample : Sample.batch(batch)) {
          if (sample.isErased()) {
            writer.deleteDocuments(new Term("id", sample.id()));
          }
        }
      }
    }
  }

  /** What {@code IndexCollection -engine lucene} writes, of the first batch. */
  private static void writeCollection(Path target) throws IOException {
    Path input = target.resolveSibling("collection.tsv");
    Files.writeString(
        input,
        Sample.batch(0).stream()
            .map(each -> each.id() + "\t" + each.text())
            .collect(joining("\n")));
    Run.of(
            "IndexCollection",
            "-collection=TsvCollection",
            "-engine=lucene",
            "-threads=1",
            "-input=" + input,
            "-index=" + target)
        .output();
    Files.delete(input);
  }
}
