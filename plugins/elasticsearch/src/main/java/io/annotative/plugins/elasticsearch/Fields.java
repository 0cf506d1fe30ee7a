package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.GclField;
import io.annotative.plugins.internal.ShardFields;
import io.annotative.plugins.internal.SourceValues;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;

/** A shard's fields, as a search sees them. */
record Fields(
    Function<String, @Nullable MappedFieldType> types,
    Analyzer indexAnalyzer,
    Function<String, Set<String>> sourcePaths,
    Sources sources)
    implements ShardFields {
  /** Gives a document's source, or null if its fields' values are not all of one document. */
  interface Sources {
    @Nullable Source of(LeafReaderContext leaf, int doc) throws IOException;
  }

  static Fields of(SearchExecutionContext shard, Sources sources) {
    return new Fields(
        shard::getFieldType,
        shard.getIndexAnalyzer(unindexed -> Lucene.KEYWORD_ANALYZER),
        shard::sourcePath,
        sources);
  }

  static Fields of(AggregationContext shard) {
    return new Fields(
        shard::getFieldType,
        shard.getIndexAnalyzer(unindexed -> Lucene.KEYWORD_ANALYZER),
        shard::sourcePath,
        (leaf, doc) -> shard.lookup().getSource(leaf, doc));
  }

  @Override
  public @Nullable GclField get(String name) {
    MappedFieldType type = types.apply(name);
    if (type == null) {
      return null;
    }
    TextSearchInfo search = type.getTextSearchInfo();
    if (!search.hasPositions() || !type.isSearchable()) {
      throw GclField.lacksPositions(name);
    }
    return new GclField(
        type.name(),
        indexAnalyzer,
        search.searchAnalyzer(),
        type instanceof AnnotatedFieldType own ? own.options() : null);
  }

  /** Parses the source anew, because the host's own map forgets the order of members. */
  @Override
  public List<Object> values(GclField field, LeafReaderContext leaf, int doc) throws IOException {
    Set<String> paths = sourcePaths.apply(field.name());
    Source source = paths.size() == 1 ? sources.of(leaf, doc) : null;
    BytesReference bytes = source == null ? null : source.internalSourceRef();
    if (source == null || bytes == null || bytes.length() == 0) {
      return List.of();
    }
    return SourceValues.at(
        paths.iterator().next(),
        XContentHelper.convertToMap(bytes, true, source.sourceContentType()).v2());
  }
}
