package io.annotative.plugins.elasticsearch;

import java.util.Map;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.mapper.TextSearchInfo;

/** An indexed, unstored text field in Elasticsearch 8.19 to 9.2. */
abstract class MajorTextFieldType extends TextFieldMapper.TextFieldType {
  MajorTextFieldType(String name, TextSearchInfo search, Map<String, String> meta) {
    super(name, true, false, search, false, null, meta, false, false);
  }
}
