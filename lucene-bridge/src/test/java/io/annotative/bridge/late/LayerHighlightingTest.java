package io.annotative.bridge.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.AnnotativeHighlighter;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each case gives a query over a layer, and the text with the words to be marked in brackets. */
class LayerHighlightingTest {
  private static final String TEXT = "A whale dives. Old Ahab hunts the whale.";

  private interface Kind extends Function<UnifiedHighlighter.Builder, UnifiedHighlighter> {}

  @ParameterizedTest
  @EnumSource(value = OffsetSource.class, names = "NONE_NEEDED", mode = EnumSource.Mode.EXCLUDE)
  void lateSpansChooseTheWordsWhereverOffsetsComeFrom(OffsetSource source) throws IOException {
    Kind ours = AnnotativeHighlighter::new;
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
    Kind lucenes = UnifiedHighlighter.Builder::build;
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

  private static void check(Kind kind, OffsetSource source, String expr, String marked)
      throws IOException {
    for (Codec codec : List.of(Codec.getDefault(), new AnnotativeCodec())) {
      try (Analyzer analyzer = new StandardAnalyzer();
          Directory directory = new ByteBuffersDirectory();
          IndexWriter writer =
              new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec))) {
        index(writer, typeFor(source));
        try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(writer))) {
          IndexSearcher searcher = new IndexSearcher(reader);
          Query query = new AnnotativeQuery("body", Expr.parse(expr), analyzer);
          UnifiedHighlighter highlighter =
              kind.apply(
                  UnifiedHighlighter.builder(searcher, analyzer)
                      .withBreakIterator(WholeBreakIterator::new)
                      .withFormatter(new DefaultPassageFormatter("[", "]", "", false)));
          assertThat(highlighter.highlight("body", query, searcher.search(query, 2)))
              .as(expr)
              .containsExactly(marked);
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

  private static FieldType typeFor(OffsetSource source) {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    if (source == OffsetSource.POSTINGS || source == OffsetSource.POSTINGS_WITH_TERM_VECTORS) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    boolean full = source == OffsetSource.TERM_VECTORS;
    type.setStoreTermVectors(full || source == OffsetSource.POSTINGS_WITH_TERM_VECTORS);
    type.setStoreTermVectorPositions(full);
    type.setStoreTermVectorOffsets(full);
    return type;
  }
}
