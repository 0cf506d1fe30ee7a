package io.annotative.plugins.elasticsearch;

import org.elasticsearch.index.mapper.FieldMapper;

/** The builder of a field's mapping in Elasticsearch 8.19 to 9.3. */
abstract class MajorMappingBuilder extends FieldMapper.Builder {
  MajorMappingBuilder(String name) {
    super(name);
  }
}
