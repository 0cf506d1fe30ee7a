package io.annotative.plugins.solr;

import io.annotative.plugins.internal.GclField;
import io.annotative.plugins.internal.Json;
import io.annotative.plugins.internal.ShardFields;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;

/** A core's fields, with their stored values. */
record Fields(SolrIndexSearcher searcher) implements ShardFields {
  /** Solr refuses a field that is not defined, so this is never null. */
  @Override
  public GclField get(String name) {
    SchemaField field = searcher.getSchema().getField(name);
    if (!AnnotatedFieldType.hasPositions(field)) {
      throw GclField.lacksPositions(name);
    }
    FieldType type = field.getType();
    return new GclField(
        field.getName(),
        type.getIndexAnalyzer(),
        type.getQueryAnalyzer(),
        type instanceof AnnotatedFieldType own ? own.options() : null);
  }

  @Override
  public List<?> values(GclField field, LeafReaderContext leaf, int doc) throws IOException {
    String name = field.name();
    return Stream.of(searcher.getDocFetcher().doc(leaf.docBase + doc, Set.of(name)).getValues(name))
        .map(stored -> field.isJson() ? Json.readObject(stored) : stored)
        .toList();
  }
}
