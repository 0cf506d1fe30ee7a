package io.annotative.plugins.elasticsearch;

import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;

/** Copies an engine's configuration in Elasticsearch 9.5 and later. */
final class EngineConfigs {
  private EngineConfigs() {}

  static EngineConfig withCodecs(EngineConfig config, CodecProvider codecs) {
    return EngineConfig.builder(config).codecProvider(codecs).build();
  }
}
