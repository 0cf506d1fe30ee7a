package io.annotative.plugins.opensearch;

import org.opensearch.action.index.IndexRequest;
import org.opensearch.client.Client;
import org.opensearch.client.FilterClient;

/** The client of OpenSearch 2, under a name that both major versions have. */
final class MajorLayerClient extends FilterClient {
  MajorLayerClient(Client client) {
    super(client);
  }

  static IndexRequest withoutSystemPipeline(IndexRequest request) {
    return request;
  }
}
