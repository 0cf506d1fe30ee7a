package io.annotative.plugins.opensearch;

import org.opensearch.client.node.NodeClient;
import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;

/** A handler in OpenSearch 2. The client's package differs between major versions. */
abstract class MajorRestHandler extends BaseRestHandler {
  @Override
  protected final RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    return prepare(request, new MajorLayerClient(client));
  }

  abstract RestChannelConsumer prepare(RestRequest request, MajorLayerClient client);
}
