package io.annotative.plugins.elasticsearch;

import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;

/**
 * Calls into Elasticsearch 9. Each major version has its own copy of the classes in this folder.
 */
final class HostMajor {
  private HostMajor() {}

  static EngineConfig withCodecs(EngineConfig config, CodecProvider codecs) {
    return EngineConfig.builder(config).codecProvider(codecs).build();
  }
}
