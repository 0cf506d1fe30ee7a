package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.TypedPaths;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.DocValueFetcher;
import org.opensearch.index.mapper.NumberFieldMapper.NumberFieldType;
import org.opensearch.index.mapper.NumberFieldMapper.NumberType;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/** The numeric sub-field that has a typed path's values. Its parent makes it, and fills it. */
final class PathMapper extends ParametrizedFieldMapper {
  PathMapper(String parent, TypedPaths.Path path) {
    super(path.written(), new PathType(parent, path), MultiFields.empty(), CopyTo.empty());
  }

  static Field field(String parent, TypedPaths.Cell cell) {
    String name = cell.path().subField(parent);
    return cell.path().type().isDate()
        ? new LongField(name, cell.value().longValue(), Field.Store.NO)
        : new DoubleField(name, cell.value().doubleValue(), Field.Store.NO);
  }

  @Override
  protected String contentType() {
    return fieldType().typeName();
  }

  @Override
  public @Nullable Builder getMergeBuilder() {
    return null;
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException("[" + name() + "] takes its values from its parent");
  }

  private static final class PathType extends NumberFieldType {
    PathType(String parent, TypedPaths.Path path) {
      super(path.subField(parent), path.type().isDate() ? NumberType.LONG : NumberType.DOUBLE);
    }

    /** The source has only the texts. */
    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, @Nullable String format) {
      return new DocValueFetcher(docValueFormat(format, null), lookup.doc().getForField(this));
    }
  }
}
