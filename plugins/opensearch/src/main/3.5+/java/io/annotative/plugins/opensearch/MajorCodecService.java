package io.annotative.plugins.opensearch;

import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;

/** The codecs of OpenSearch 3.5 and later, with those that other plugins add. */
abstract class MajorCodecService extends CodecService {
  MajorCodecService(CodecServiceConfig config) {
    super(
        config.getMapperService(),
        config.getIndexSettings(),
        config.getLogger(),
        config.getAdditionalCodecs());
  }

  MajorCodecService(IndexSettings index) {
    super(null, index, LogManager.getLogger(CodecService.class), List.of());
  }
}
