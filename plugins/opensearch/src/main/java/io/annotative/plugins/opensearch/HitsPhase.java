package io.annotative.plugins.opensearch;

import io.annotative.Annotation;
import io.annotative.plugins.shared.GclQuery;
import io.annotative.plugins.shared.HitReport;
import io.annotative.plugins.shared.SourceValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.MediaType;
import org.opensearch.index.fieldvisitor.FieldsVisitor;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;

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
    return queries.isEmpty() ? null : new Processor(queries, context.getQueryShardContext());
  }

  private record Processor(List<GclQuery> queries, QueryShardContext shard)
      implements FetchSubPhaseProcessor {
    @Override
    public void setNextReader(LeafReaderContext leaf) {}

    @Override
    public void process(HitContext document) throws IOException {
      List<Object> reports = new ArrayList<>();
      for (GclQuery query : queries) {
        String field = query.field();
        List<Annotation> hits = query.firstHits(document.reader(), document.docId(), query.hits());
        if (!hits.isEmpty()) {
          MappedFieldType type = shard.fieldMapper(field);
          Analyzer analyzer = type.indexAnalyzer();
          boolean json = AnnotatedFieldType.isJson(type);
          reports.addAll(HitReport.of(field, hits, values(field, document), json, analyzer));
        }
      }
      if (!reports.isEmpty()) {
        document.hit().setDocumentField(FIELD, new DocumentField(FIELD, reports));
      }
    }

    /** Parses the source anew, because the host's own map forgets the order of members. */
    private List<Object> values(String field, HitContext document) throws IOException {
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
