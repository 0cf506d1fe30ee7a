package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.FieldOptions;
import org.elasticsearch.index.mapper.FieldMapper;

/** The builder of a field's mapping in Elasticsearch 9.5 and later. */
abstract class MajorMappingBuilder extends FieldMapper.Builder {
  MajorMappingBuilder(String name) {
    super(name);
  }

  @Override
  public String contentType() {
    return FieldOptions.TYPE;
  }
}
