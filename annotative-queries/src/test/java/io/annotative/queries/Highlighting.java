package io.annotative.queries;

import io.annotative.query.Expr;
import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;

/** The two highlighters, set up to put brackets in whole values of the field {@code body}. */
public enum Highlighting {
  LUCENES,
  OURS;

  /** Returns a stored type from which a highlighter takes offsets this way. */
  public static FieldType typeFor(OffsetSource source) {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    if (source == OffsetSource.POSTINGS || source == OffsetSource.POSTINGS_WITH_TERM_VECTORS) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    boolean full = source == OffsetSource.TERM_VECTORS;
    type.setStoreTermVectors(full || source == OffsetSource.POSTINGS_WITH_TERM_VECTORS);
    type.setStoreTermVectorPositions(full);
    type.setStoreTermVectorOffsets(full);
    type.setStoreTermVectorPayloads(full);
    return type;
  }

  /** Returns the marked text of each document that matches. */
  public String[] mark(IndexReader reader, Analyzer analyzer, String expr) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    Query query = new AnnotativeQuery("body", Expr.parse(expr), analyzer);
    UnifiedHighlighter.Builder builder =
        UnifiedHighlighter.builder(searcher, analyzer)
            .withBreakIterator(WholeBreakIterator::new)
            .withFormatter(new DefaultPassageFormatter("[", "]", "", false));
    UnifiedHighlighter highlighter =
        this == OURS ? new AnnotativeHighlighter(builder) : builder.build();
    return highlighter.highlight("body", query, searcher.search(query, reader.maxDoc()));
  }
}
