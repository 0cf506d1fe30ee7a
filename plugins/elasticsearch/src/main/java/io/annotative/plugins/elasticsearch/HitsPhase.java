package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.GclQuery;
import io.annotative.plugins.internal.HitReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.jspecify.annotations.Nullable;

/** Adds to each fetched document the hits that its {@code gcl} queries ask for. */
final class HitsPhase implements FetchSubPhase {
  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    List<GclQuery> queries = GclQuery.wantingHits(context.query());
    return queries.isEmpty() ? null : new Processor(queries, context.getSearchExecutionContext());
  }

  private record Processor(List<GclQuery> queries, SearchExecutionContext shard)
      implements FetchSubPhaseProcessor {
    @Override
    public void setNextReader(LeafReaderContext leaf) {}

    @Override
    public StoredFieldsSpec storedFieldsSpec() {
      return StoredFieldsSpec.NEEDS_SOURCE;
    }

    @Override
    public void process(HitContext document) throws IOException {
      boolean nested = document.hit().getNestedIdentity() != null;
      Fields fields = Fields.of(shard, (leaf, doc) -> nested ? null : document.source());
      List<Object> hits = HitReport.of(queries, document.readerContext(), document.docId(), fields);
      if (!hits.isEmpty()) {
        DocumentField field = new DocumentField(HitReport.FIELD, hits);
        document.hit().addDocumentFields(Map.of(HitReport.FIELD, field), Map.of());
      }
    }
  }
}
