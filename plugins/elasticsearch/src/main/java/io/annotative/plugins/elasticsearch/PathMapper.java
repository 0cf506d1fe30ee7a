package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.TypedPaths;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.elasticsearch.index.mapper.DocValueFetcher;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.NumberFieldMapper.NumberFieldType;
import org.elasticsearch.index.mapper.NumberFieldMapper.NumberType;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** The numeric sub-field that has a typed path's values. Its parent makes it, and fills it. */
final class PathMapper extends FieldMapper {
  PathMapper(String parent, TypedPaths.Path path) {
    super(path.written(), new PathType(parent, path), BuilderParams.empty());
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
  protected void parseCreateField(DocumentParserContext context) {
    throw new IllegalArgumentException("[" + fullPath() + "] takes its values from its parent");
  }

  private static final class PathType extends NumberFieldType {
    PathType(String parent, TypedPaths.Path path) {
      super(path.subField(parent), path.type().isDate() ? NumberType.LONG : NumberType.DOUBLE);
    }

    /** The source has only the texts. */
    @Override
    public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
      return new DocValueFetcher(
          docValueFormat(format, null), context.getForField(this, FielddataOperation.SEARCH));
    }
  }
}
