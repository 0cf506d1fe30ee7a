package io.annotative.plugins.elasticsearch;

import java.io.IOException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.AbstractQueryBuilder;

/** A query without inner queries in Elasticsearch 8.19 to 9.3. */
abstract class MajorQueryBuilder<B extends MajorQueryBuilder<B>> extends AbstractQueryBuilder<B> {
  MajorQueryBuilder() {}

  MajorQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }
}
