package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.GclQuery;
import io.annotative.plugins.internal.HitReport;
import io.annotative.plugins.internal.SourceValues;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.xcontent.XContentType;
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
      List<Object> hits =
          HitReport.of(queries, document.reader(), document.docId(), new Source(shard, document));
      if (!hits.isEmpty()) {
        DocumentField field = new DocumentField(HitReport.FIELD, hits);
        document.hit().addDocumentFields(Map.of(HitReport.FIELD, field), Map.of());
      }
    }
  }

  private record Source(SearchExecutionContext shard, HitContext document)
      implements HitReport.Fields {
    @Override
    public Analyzer analyzer(String field) {
      return shard.getIndexAnalyzer(unindexed -> Lucene.KEYWORD_ANALYZER);
    }

    /** Parses the source anew, because the host's own map forgets the order of members. */
    @Override
    public List<Object> values(String field) {
      Set<String> paths = shard.sourcePath(field);
      BytesReference source = document.source().internalSourceRef();
      if (paths.size() != 1
          || source == null
          || source.length() == 0
          || document.hit().getNestedIdentity() != null) {
        return List.of();
      }
      XContentType type = document.source().sourceContentType();
      return SourceValues.at(
          paths.iterator().next(), XContentHelper.convertToMap(source, true, type).v2());
    }
  }
}
