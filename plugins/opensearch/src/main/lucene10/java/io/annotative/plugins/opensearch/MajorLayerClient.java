package io.annotative.plugins.opensearch;

import org.opensearch.action.index.IndexRequest;
import org.opensearch.ingest.IngestService;
import org.opensearch.transport.client.Client;
import org.opensearch.transport.client.FilterClient;

/** The client of OpenSearch 3, under a name that both major versions have. */
final class MajorLayerClient extends FilterClient {
  MajorLayerClient(Client client) {
    super(client);
  }

  static IndexRequest withoutSystemPipeline(IndexRequest request) {
    return request.setSystemIngestPipeline(IngestService.NOOP_PIPELINE_NAME);
  }
}
