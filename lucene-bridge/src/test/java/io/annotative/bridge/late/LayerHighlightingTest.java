package io.annotative.bridge.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.Highlighting;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each case gives a query over a layer, and the text with the words to be marked in brackets. */
class LayerHighlightingTest {
  private static final String TEXT = "A whale dives. Old Ahab hunts the whale.";

  @ParameterizedTest
  @EnumSource(value = OffsetSource.class, names = "NONE_NEEDED", mode = EnumSource.Mode.EXCLUDE)
  void lateSpansChooseTheWordsWhereverOffsetsComeFrom(OffsetSource source) throws IOException {
    Highlighting ours = Highlighting.OURS;
    check(ours, source, "<PER> THEN whale", "A whale dives. Old Ahab hunts the [whale].");
    check(
        ours,
        source,
        "wha* IN (<s> CONTAINING dives)",
        "A [whale] dives. Old Ahab hunts the whale.");
    check(ours, source, "<PER>", "A whale dives. [Old Ahab] hunts the whale.");
    check(ours, source, "<PER> OR dives", "A whale [dives]. [Old Ahab] hunts the whale.");
    check(ours, source, "<s> NOT CONTAINING <PER>", "[A whale dives]. Old Ahab hunts the whale.");
  }

  @Test
  void lucenesHighlighterMarksWordsFromPostingsButNoBareLateSpan() throws IOException {
    Highlighting lucenes = Highlighting.LUCENES;
    OffsetSource source = OffsetSource.POSTINGS;
    check(lucenes, source, "<PER> THEN whale", "A whale dives. Old Ahab hunts the [whale].");
    check(
        lucenes,
        source,
        "<s> CONTAINING whale AND hunts",
        "A whale dives. Old Ahab [hunts] the [whale].");
    assertThatThrownBy(() -> check(lucenes, source, "<PER>", TEXT))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("without offsets");
  }

  private static void check(Highlighting kind, OffsetSource source, String expr, String marked)
      throws IOException {
    for (Codec codec : List.of(Codec.getDefault(), new AnnotativeCodec())) {
      try (Analyzer analyzer = new StandardAnalyzer();
          Directory directory = new ByteBuffersDirectory();
          IndexWriter writer =
              new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec))) {
        index(writer, Highlighting.typeFor(source));
        try (DirectoryReader plain = DirectoryReader.open(writer);
            DirectoryReader reader = Layers.wrap(DirectoryReader.open(writer))) {
          assertThat(kind.mark(plain, analyzer, expr)).as(expr).containsExactly(marked);
          assertThat(kind.mark(reader, analyzer, expr)).as(expr).containsExactly(marked);
        }
      }
    }
  }

  private static void index(IndexWriter writer, FieldType type) throws IOException {
    writer.addDocument(List.of(new Field("body", "a whale without a layer", type)));
    writer.addDocument(
        List.of(new StringField("id", "1", Field.Store.NO), new Field("body", TEXT, type)));
    new LayerUpdate("body", "tags")
        .put(
            DocumentVersion.storing(new Term("id", "1"), "body", TEXT),
            new LateAnnotations().add("<s>", 0, 2).add("<s>", 3, 7).add("<PER>", 3, 4))
        .applyTo(writer);
  }
}
