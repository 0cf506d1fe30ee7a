package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.GclQuery;
import io.annotative.plugins.internal.HitReport;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;

/** Adds to each fetched document the hits that its {@code gcl} queries ask for. */
final class HitsPhase implements FetchSubPhase {
  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    List<GclQuery> queries = GclQuery.wantingHits(context.query());
    return queries.isEmpty() ? null : new Processor(queries, context.getQueryShardContext());
  }

  private record Processor(List<GclQuery> queries, QueryShardContext shard)
      implements FetchSubPhaseProcessor {
    @Override
    public void setNextReader(LeafReaderContext leaf) {}

    @Override
    public void process(HitContext document) throws IOException {
      Fields fields = new Fields(shard);
      List<Object> hits = HitReport.of(queries, document.readerContext(), document.docId(), fields);
      if (!hits.isEmpty()) {
        DocumentField field = new DocumentField(HitReport.FIELD, hits);
        document.hit().setDocumentField(HitReport.FIELD, field);
      }
    }
  }
}
