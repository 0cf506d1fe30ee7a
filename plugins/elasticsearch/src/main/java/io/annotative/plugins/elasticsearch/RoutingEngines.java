package io.annotative.plugins.elasticsearch;

import java.util.List;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.engine.InternalEngine;

/** The host's ordinary engine with {@link RoutingCodecs}, as the host has no hook for codecs. */
final class RoutingEngines implements EngineFactory {
  /** On a node with this setting, the host supplies the engines and the directories. */
  static final String STATELESS = "stateless.enabled";

  /** The settings for which a part of X-Pack supplies the engine. */
  private static final List<String> OTHER_ENGINES =
      List.of("index.frozen", "index.source_only", "index.xpack.ccr.following_index", STATELESS);

  /**
   * Tells whether the host would give an index its ordinary engine. Any other must stay: the host
   * refuses two engines, and cannot write an old index. All engines read our format, since each
   * field records its own.
   */
  static boolean suit(IndexSettings index) {
    IndexMetadata metadata = index.getIndexMetadata();
    return !metadata.isSearchableSnapshot()
        && metadata.getCreationVersion().onOrAfter(IndexVersions.MINIMUM_COMPATIBLE)
        && OTHER_ENGINES.stream().noneMatch(key -> index.getSettings().getAsBoolean(key, false));
  }

  @Override
  public Engine newReadWriteEngine(EngineConfig config) {
    return new InternalEngine(routed(config));
  }

  static EngineConfig routed(EngineConfig config) {
    EngineConfig copy = EngineConfigs.withCodecs(config, new RoutingCodecs(config));
    // A recovering shard keeps its tombstones, lest a late write revive a deleted document.
    copy.setEnableGcDeletes(config.isEnableGcDeletes());
    return copy;
  }
}
