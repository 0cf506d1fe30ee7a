package io.annotative.plugins.elasticsearch;

import java.io.IOException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.LeafQueryBuilder;

/** A query without inner queries in Elasticsearch 9.5 and later. */
abstract class MajorQueryBuilder<B extends MajorQueryBuilder<B>> extends LeafQueryBuilder<B> {
  MajorQueryBuilder() {}

  MajorQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }
}
