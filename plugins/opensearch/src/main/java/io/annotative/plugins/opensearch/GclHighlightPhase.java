package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.GclQuery;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;

/**
 * Highlights a request with a {@code gcl} query again, after the host has. A plugin can add a
 * highlighter, but cannot replace the default one.
 */
final class GclHighlightPhase implements FetchSubPhase {
  private final Map<String, Highlighter> hosts;

  GclHighlightPhase(Map<String, Highlighter> hosts) {
    this.hosts = hosts;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    SearchHighlightContext wanted = context.highlight();
    if (wanted == null || wanted.fields().stream().noneMatch(field -> hasGcl(field, context))) {
      return null;
    }
    Map<String, Highlighter> highlighters = new HashMap<>(hosts);
    highlighters.put("unified", new ByField());
    return new HighlightPhase(highlighters).getProcessor(context);
  }

  private static boolean hasGcl(SearchHighlightContext.Field field, FetchContext context) {
    Query own = field.fieldOptions().highlightQuery();
    return !GclQuery.within(own == null ? context.parsedQuery().query() : own).isEmpty();
  }

  private static final class ByField implements Highlighter {
    private final Map<String, GclHighlighter> made = new HashMap<>();

    @Override
    public HighlightField highlight(FieldHighlightContext request) throws IOException {
      return made.computeIfAbsent(request.fieldName, name -> new GclHighlighter(request))
          .highlight(request);
    }

    @Override
    public boolean canHighlight(MappedFieldType type) {
      return true;
    }
  }
}
