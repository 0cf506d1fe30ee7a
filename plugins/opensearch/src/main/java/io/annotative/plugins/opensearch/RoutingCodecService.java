package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.RoutingCodec;
import org.apache.lucene.codecs.Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.codec.CodecServiceConfig;
import org.opensearch.index.mapper.MapperService;

/** The host's codecs, each with the annotative format for the annotated fields. */
final class RoutingCodecService extends MajorCodecService {
  private final @Nullable MapperService mapping;

  RoutingCodecService(CodecServiceConfig config) {
    super(config);
    this.mapping = config.getMapperService();
  }

  @Override
  public Codec codec(String name) {
    return route(super.codec(name), mapping);
  }

  static Codec route(Codec host, @Nullable MapperService mapping) {
    return RoutingCodec.over(
        host, field -> mapping != null && mapping.fieldType(field) instanceof AnnotatedFieldType);
  }
}
