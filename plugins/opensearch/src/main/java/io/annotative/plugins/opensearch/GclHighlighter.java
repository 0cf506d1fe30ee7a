package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.MarkingAnalyzer;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.UnifiedHighlighter;

/**
 * The host's unified highlighter for one field of one request, with marks in place of the words of
 * {@code gcl} queries. The host never asks a query for its matches, and would mark those words
 * wherever they stand.
 */
final class GclHighlighter extends UnifiedHighlighter {
  private final MarkingAnalyzer marks;
  private final Map<String, Object> cache = new HashMap<>();

  GclHighlighter(FieldHighlightContext request) {
    Analyzer host = request.context.mapperService().documentMapper().mappers().indexAnalyzer();
    this.marks = new MarkingAnalyzer(host, request.fieldName, request.query);
  }

  @Override
  public HighlightField highlight(FieldHighlightContext request) throws IOException {
    FetchSubPhase.HitContext document = request.hitContext;
    marks.moveTo(request.context.searcher(), document.readerContext(), document.docId());
    return super.highlight(
        new FieldHighlightContext(
            request.fieldName,
            request.field,
            request.fieldType,
            request.context,
            document,
            marks.query(),
            request.forceSource,
            cache));
  }

  @Override
  protected Analyzer getAnalyzer(DocumentMapper mapping) {
    return marks;
  }

  @Override
  protected OffsetSource getOffsetSource(MappedFieldType type) {
    return marks.hasMarks() ? OffsetSource.ANALYSIS : super.getOffsetSource(type);
  }
}
