package io.annotative.plugins.elasticsearch;

import io.annotative.Annotation;
import io.annotative.plugins.shared.GclQuery;
import io.annotative.plugins.shared.HitReport;
import io.annotative.plugins.shared.SourceValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/** Adds to each fetched document the hits that its {@code gcl} queries ask for. */
final class HitsPhase implements FetchSubPhase {
  private static final String FIELD = "gcl_hits";

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    Query root = context.query();
    List<GclQuery> queries =
        root == null
            ? List.of()
            : GclQuery.within(root).stream().filter(query -> query.hits() > 0).toList();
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
      List<Object> reports = new ArrayList<>();
      for (GclQuery query : queries) {
        String field = query.field();
        List<Annotation> hits = query.firstHits(document.reader(), document.docId(), query.hits());
        if (!hits.isEmpty()) {
          MappedFieldType type = shard.getFieldType(field);
          Analyzer analyzer = shard.getIndexAnalyzer(unindexed -> Lucene.KEYWORD_ANALYZER);
          boolean json = AnnotatedFieldType.isJson(type);
          reports.addAll(HitReport.of(field, hits, values(field, document), json, analyzer));
        }
      }
      if (!reports.isEmpty()) {
        document
            .hit()
            .addDocumentFields(Map.of(FIELD, new DocumentField(FIELD, reports)), Map.of());
      }
    }

    /** Parses the source anew, because the host's own map forgets the order of members. */
    private List<Object> values(String field, HitContext document) {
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
