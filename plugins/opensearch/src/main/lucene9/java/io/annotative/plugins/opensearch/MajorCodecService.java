package io.annotative.plugins.opensearch;

import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;

/** The codecs of OpenSearch 2. Each major version has its own copy of this class. */
abstract class MajorCodecService extends CodecService {
  MajorCodecService(CodecServiceConfig config) {
    super(config.getMapperService(), config.getIndexSettings(), config.getLogger());
  }
}
