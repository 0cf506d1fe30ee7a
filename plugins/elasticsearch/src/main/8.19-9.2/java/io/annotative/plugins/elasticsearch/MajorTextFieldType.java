package io.annotative.plugins.elasticsearch;

import java.util.Map;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.mapper.TextSearchInfo;

/** A text field in Elasticsearch 8.19 to 9.2. */
abstract class MajorTextFieldType extends TextFieldMapper.TextFieldType {
  MajorTextFieldType(
      String name,
      boolean indexed,
      boolean stored,
      TextSearchInfo search,
      Map<String, String> meta) {
    super(name, indexed, stored, search, false, null, meta, false, false);
  }
}
