package io.annotative.plugins.opensearch;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.metadata.Metadata;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.plugins.Plugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.script.ScriptService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** Gets hold of the cluster's state in OpenSearch 3. */
abstract class MajorLayerPlugin extends Plugin {
  private volatile @Nullable ClusterService cluster;

  @Override
  public final Collection<Object> createComponents(
      Client client,
      ClusterService cluster,
      ThreadPool threads,
      ResourceWatcherService watcher,
      ScriptService scripts,
      NamedXContentRegistry parsers,
      Environment environment,
      NodeEnvironment node,
      NamedWriteableRegistry readers,
      IndexNameExpressionResolver names,
      Supplier<RepositoriesService> repositories) {
    this.cluster = cluster;
    return List.of();
  }

  final Metadata metadata() {
    return Objects.requireNonNull(cluster).state().metadata();
  }
}
