package io.annotative.plugins.elasticsearch;

import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.ProjectMetadata;
import org.elasticsearch.plugins.Plugin.PluginServices;
import org.jspecify.annotations.Nullable;

/** The cluster's indexes, as this node of Elasticsearch 9 knows them. */
record MajorIndices(PluginServices services) {
  boolean exists(String name) {
    return all().getIndicesLookup().containsKey(name);
  }

  @Nullable IndexMetadata metadata(String index) {
    return all().index(index);
  }

  private ProjectMetadata all() {
    return services.projectResolver().getProjectMetadata(services.clusterService().state());
  }
}
