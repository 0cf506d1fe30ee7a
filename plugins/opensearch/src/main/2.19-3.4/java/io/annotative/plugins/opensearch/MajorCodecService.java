package io.annotative.plugins.opensearch;

import org.apache.logging.log4j.LogManager;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;

/** The codecs of OpenSearch 2.19 to 3.4. */
abstract class MajorCodecService extends CodecService {
  MajorCodecService(CodecServiceConfig config) {
    super(config.getMapperService(), config.getIndexSettings(), config.getLogger());
  }

  MajorCodecService(IndexSettings index) {
    super(null, index, LogManager.getLogger(CodecService.class));
  }
}
