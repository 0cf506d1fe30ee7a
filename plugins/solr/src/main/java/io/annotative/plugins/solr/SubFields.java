package io.annotative.plugins.solr;

import io.annotative.plugins.internal.TypedPaths;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexableField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.NumberType;
import org.apache.solr.schema.SchemaField;

/** Fills the fields of a schema that take their values from an annotated one. */
record SubFields(IndexSchema schema) {
  /** Returns a value's text in a field, which must exist. */
  List<IndexableField> text(String name, String text) {
    SchemaField field = schema.getFieldOrNull(name);
    if (field == null) {
      throw new IllegalArgumentException("the schema has no sub-field " + name);
    } else if (field.getType() instanceof AnnotatedFieldType) {
      throw new IllegalArgumentException(
          "sub-field " + name + " would get no spans; fill it with a copyField");
    }
    return create(field, text);
  }

  /** Returns a typed path's value in its field, or nothing if the schema has none for it. */
  List<IndexableField> number(String parent, TypedPaths.Cell cell) {
    SchemaField field = schema.getFieldOrNull(cell.path().subField(parent));
    if (field == null) {
      return List.of();
    }
    NumberType wanted = cell.path().type().isDate() ? NumberType.LONG : NumberType.DOUBLE;
    if (field.getType().getNumberType() != wanted) {
      throw new IllegalArgumentException(
          "sub-field %s must be a %s"
              .formatted(
                  field.getName(),
                  wanted == NumberType.LONG ? "LongPointField" : "DoublePointField"));
    }
    return create(field, cell.value());
  }

  /** An atomic update would read back the old values, and they would stay beside the new. */
  private static List<IndexableField> create(SchemaField field, Object value) {
    if (field.stored() || (field.hasDocValues() && field.useDocValuesAsStored())) {
      throw new IllegalArgumentException(
          "sub-field " + field.getName() + " needs stored=false and useDocValuesAsStored=false");
    }
    return field.getType().createFields(field, value).stream().filter(Objects::nonNull).toList();
  }
}
