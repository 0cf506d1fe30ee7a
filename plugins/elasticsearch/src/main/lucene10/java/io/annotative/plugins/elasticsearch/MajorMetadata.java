package io.annotative.plugins.elasticsearch;

import org.elasticsearch.cluster.ClusterState;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.index.Index;

/** Finds an index in the cluster's state in Elasticsearch 9. */
final class MajorMetadata {
  private MajorMetadata() {}

  static IndexMetadata of(ClusterState state, Index index) {
    return state.metadata().indexMetadata(index);
  }
}
