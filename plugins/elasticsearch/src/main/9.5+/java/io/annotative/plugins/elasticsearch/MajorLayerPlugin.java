package io.annotative.plugins.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.rest.RestHandler;
import org.jspecify.annotations.Nullable;

/** Registers the routes for layers with Elasticsearch 9.5 and later. */
abstract class MajorLayerPlugin extends Plugin implements ActionPlugin {
  private volatile @Nullable MajorIndices indices;

  @Override
  public Collection<?> createComponents(PluginServices services) {
    indices = new MajorIndices(services);
    return List.of();
  }

  @Override
  public Collection<RestHandler> getRestHandlers(
      RestHandlersServices services,
      Supplier<DiscoveryNodes> nodes,
      Predicate<NodeFeature> supported) {
    return List.of(new LayerHandler(Objects.requireNonNull(indices)));
  }
}
