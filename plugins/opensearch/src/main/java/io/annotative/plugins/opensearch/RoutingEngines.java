package io.annotative.plugins.opensearch;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.codecs.Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.InternalEngineFactory;
import org.opensearch.index.engine.NRTReplicationEngineFactory;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.shard.IndexShard;

/**
 * Shares an index with k-NN. Only one plugin may supply an index's codecs, and k-NN does, so this
 * supplies the engine: the host's own, with k-NN's codec routed.
 */
final class RoutingEngines implements IndexEventListener {
  private static final String KNN = "index.knn";
  private static final String LEADER = "index.plugins.replication.follower.leader_index";
  private static final String ENCRYPTED_STORE = "cryptofs";

  /** An engine's configuration does not lead to its mapping. */
  private final Map<ShardId, MapperService> mappings = new ConcurrentHashMap<>();

  /** Tells whether another plugin supplies an index's codecs. */
  static boolean areNeeded(Settings index) {
    return index.getAsBoolean(KNN, false);
  }

  /** Returns nothing where the engine is taken too. New segments then have the stock format. */
  Optional<EngineFactory> factory(IndexSettings index) {
    Settings settings = index.getSettings();
    if (!areNeeded(settings)
        || index.isRemoteSnapshot()
        || settings.hasValue(LEADER)
        || IndexModule.INDEX_STORE_TYPE_SETTING.get(settings).equals(ENCRYPTED_STORE)) {
      return Optional.empty();
    }
    EngineFactory host =
        index.isSegRepEnabledOrRemoteNode() || index.isAssignedOnRemoteNode()
            ? new NRTReplicationEngineFactory()
            : new InternalEngineFactory();
    return Optional.of(config -> host.newReadWriteEngine(routed(config)));
  }

  private EngineConfig routed(EngineConfig config) {
    MapperService mapping = mappings.get(config.getShardId());
    return EngineConfigs.withCodecs(
        config,
        new MajorCodecService(config.getIndexSettings()) {
          /** A configuration asks only for the codec that its index names. */
          @Override
          public Codec codec(String name) {
            return RoutingCodecService.route(config.getCodec(), mapping);
          }
        });
  }

  @Override
  public void afterIndexShardCreated(IndexShard shard) {
    mappings.put(shard.shardId(), shard.mapperService());
  }

  @Override
  public void afterIndexShardClosed(ShardId id, @Nullable IndexShard shard, Settings index) {
    if (shard != null) {
      mappings.remove(id, shard.mapperService());
    }
  }
}
