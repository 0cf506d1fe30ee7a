package io.annotative.versions;

import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Writes an application's Lucene index of {@link Text}s, with deletions and a late layer. */
final class Application {
  /** More than the 4,096 documents that Lucene 10 scores in one window. */
  static final int SIZE = 5000;

  private static final int ADDED = 300;

  private Application() {}

  /** Writes two segments, whose layer is there only for the first half of the documents. */
  static void write(Path path, Codec codec) throws IOException {
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, config(codec))) {
      add(writer, Text.range(0, SIZE - ADDED));
      add(writer, Text.range(SIZE - ADDED, SIZE));
      annotate(writer, Text.range(0, SIZE / 2));
    }
  }

  /**
   * Finishes the layer in the old segments and adds a new one. Checks it, merges, and checks again.
   */
  static void extendAndCheck(Path path, Codec codec) throws IOException {
    List<Text> live =
        Text.range(0, SIZE + ADDED).stream().filter(text -> !text.isDeleted()).toList();
    try (Directory directory = FSDirectory.open(path)) {
      try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
        add(writer, Text.range(SIZE, SIZE + ADDED));
        annotate(writer, Text.range(SIZE / 2, SIZE + ADDED));
      }
      QueryChecks.run(directory, live, 3);
      try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
        writer.forceMerge(1);
      }
      QueryChecks.run(directory, live, 1);
    }
  }

  /** Merging only neighbours keeps the documents in the order of their numbers. */
  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig().setCodec(codec).setMergePolicy(new LogDocMergePolicy());
  }

  private static void add(IndexWriter writer, List<Text> texts) throws IOException {
    FieldType type = new FieldType(AnnotatedField.TYPE);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    for (Text text : texts) {
      List<Span> spans =
          text.sentences().stream()
              .map(
                  each ->
                      new Span("<s>", text.startOffset(each), text.endOffset(each), each.value()))
              .toList();
      writer.addDocument(
          List.of(
              new StringField("id", id(text).text(), Field.Store.NO),
              new StringField("parity", Integer.toString(text.number() % 2), Field.Store.NO),
              new NumericDocValuesField("number", text.number()),
              new StoredField("body", text.content()),
              new AnnotatedField("body", text.content(), spans, type)));
    }
    writer.flush();
    writer.deleteDocuments(
        texts.stream().filter(Text::isDeleted).map(Application::id).toArray(Term[]::new));
  }

  private static void annotate(IndexWriter writer, List<Text> texts) throws IOException {
    LayerUpdate people = new LayerUpdate("body", "people");
    for (Text text : texts) {
      if (text.hasPerson() && !text.isDeleted()) {
        people.put(
            DocumentVersion.numbered(id(text), "number", text.number()),
            new LateAnnotations().add("<PER>", 1, 2));
      }
    }
    people.applyTo(writer);
  }

  private static Term id(Text text) {
    return new Term("id", Integer.toString(text.number()));
  }
}
