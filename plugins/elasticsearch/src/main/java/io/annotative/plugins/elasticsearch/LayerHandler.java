package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.LayerCall;
import java.io.IOException;
import java.util.List;
import org.elasticsearch.action.ActionRunnable;
import org.elasticsearch.action.support.WriteRequest.RefreshPolicy;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestChannel;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.RestRequest.Method;
import org.elasticsearch.rest.RestResponse;
import org.elasticsearch.rest.RestStatus;
import org.elasticsearch.rest.action.RestResponseListener;

/** Serves {@code _annotations}. */
final class LayerHandler extends BaseRestHandler {
  private final MajorIndices indices;

  LayerHandler(MajorIndices indices) {
    this.indices = indices;
  }

  @Override
  public String getName() {
    return LayerCall.POOL;
  }

  @Override
  public List<Route> routes() {
    return List.of(
        new Route(Method.GET, LayerCall.PATH),
        new Route(Method.PUT, LayerCall.PATH),
        new Route(Method.POST, LayerCall.PATH),
        new Route(Method.DELETE, LayerCall.PATH),
        new Route(Method.POST, LayerCall.BULK_PATH),
        new Route(Method.PUT, LayerCall.BULK_PATH));
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    String body = request.hasContent() ? request.content().utf8ToString() : "";
    LayerCall call = new LayerCall(request.method().name(), request::param, body);
    RefreshPolicy refresh = RefreshPolicy.parse(request.param("refresh", "false"));
    LayerClient sources = new LayerClient(client, indices, request.param("index"), refresh);
    return channel ->
        client
            .threadPool()
            .executor(LayerCall.POOL)
            .execute(ActionRunnable.supply(new Replier(channel), () -> call.run(sources)));
  }

  private static final class Replier extends RestResponseListener<LayerCall.Reply> {
    Replier(RestChannel channel) {
      super(channel);
    }

    @Override
    public RestResponse buildResponse(LayerCall.Reply reply) throws IOException {
      RestStatus status = RestStatus.fromCode(reply.status());
      return new RestResponse(
          status,
          (reply.status() == 200 ? channel.newBuilder() : channel.newErrorBuilder())
              .map(reply.body()));
    }
  }
}
