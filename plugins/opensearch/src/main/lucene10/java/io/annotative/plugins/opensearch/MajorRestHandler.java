package io.annotative.plugins.opensearch;

import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.transport.client.node.NodeClient;

/** A handler in OpenSearch 3. The client's package differs between major versions. */
abstract class MajorRestHandler extends BaseRestHandler {
  @Override
  protected final RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    return prepare(request, new MajorLayerClient(client));
  }

  abstract RestChannelConsumer prepare(RestRequest request, MajorLayerClient client);
}
