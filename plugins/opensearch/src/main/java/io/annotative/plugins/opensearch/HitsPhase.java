package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.GclQuery;
import io.annotative.plugins.internal.HitReport;
import io.annotative.plugins.internal.SourceValues;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.MediaType;
import org.opensearch.index.fieldvisitor.FieldsVisitor;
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
      List<Object> hits =
          HitReport.of(queries, document.reader(), document.docId(), new Source(shard, document));
      if (!hits.isEmpty()) {
        DocumentField field = new DocumentField(HitReport.FIELD, hits);
        document.hit().setDocumentField(HitReport.FIELD, field);
      }
    }
  }

  private record Source(QueryShardContext shard, HitContext document) implements HitReport.Fields {
    @Override
    public Analyzer analyzer(String field) {
      return shard.fieldMapper(field).indexAnalyzer();
    }

    /** Parses the source anew, because the host's own map forgets the order of members. */
    @Override
    public List<Object> values(String field) throws IOException {
      Set<String> paths = shard.sourcePath(field);
      BytesReference source = document.sourceLookup().internalSourceRef();
      if (source == null) { // The request did not ask for it.
        FieldsVisitor stored = new FieldsVisitor(true);
        document.reader().storedFields().document(document.docId(), stored);
        source = stored.source();
      }
      if (paths.size() != 1
          || source == null
          || source.length() == 0
          || document.hit().getNestedIdentity() != null) {
        return List.of();
      }
      MediaType detect = null;
      return SourceValues.at(
          paths.iterator().next(), XContentHelper.convertToMap(source, true, detect).v2());
    }
  }
}
