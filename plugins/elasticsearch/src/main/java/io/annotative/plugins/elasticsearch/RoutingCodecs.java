package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.RoutingCodec;
import org.apache.lucene.codecs.Codec;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MapperService;
import org.jspecify.annotations.Nullable;

/** The host's codecs, each with the annotative format for the annotated fields. */
final class RoutingCodecs implements CodecProvider {
  private final CodecProvider host;
  private final @Nullable MapperService mapping;

  RoutingCodecs(EngineConfig config) {
    this.host = config.getCodecProvider();
    this.mapping = config.getMapperService();
  }

  @Override
  public Codec codec(String name) {
    return RoutingCodec.over(
        host.codec(name),
        field -> mapping != null && mapping.fieldType(field) instanceof AnnotatedFieldType);
  }

  @Override
  public String[] availableCodecs() {
    return host.availableCodecs();
  }
}
