package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.GclField;
import io.annotative.plugins.internal.ShardFields;
import io.annotative.plugins.internal.SourceValues;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.MediaType;
import org.opensearch.index.fieldvisitor.FieldsVisitor;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.query.QueryShardContext;

/** A shard's fields, as a search sees them. */
record Fields(QueryShardContext shard) implements ShardFields {
  @Override
  public @Nullable GclField get(String name) {
    MappedFieldType type = shard.fieldMapper(name);
    if (type == null) {
      return null;
    }
    TextSearchInfo search = type.getTextSearchInfo();
    if (!search.hasPositions() || !type.isSearchable()) {
      throw GclField.lacksPositions(name);
    }
    return new GclField(
        type.name(),
        type.indexAnalyzer(),
        search.getSearchAnalyzer(),
        type instanceof AnnotatedFieldType own ? own.options() : null);
  }

  /**
   * Parses the source anew, because the host's own map forgets the order of members. A nested
   * document has none.
   */
  @Override
  public List<Object> values(GclField field, LeafReaderContext leaf, int doc) throws IOException {
    Set<String> paths = shard.sourcePath(field.name());
    FieldsVisitor stored = new FieldsVisitor(true);
    leaf.reader().storedFields().document(doc, stored);
    BytesReference source = stored.source();
    if (paths.size() != 1 || source == null || source.length() == 0) {
      return List.of();
    }
    MediaType detect = null;
    return SourceValues.at(
        paths.iterator().next(), XContentHelper.convertToMap(source, true, detect).v2());
  }
}
