package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.LayerCall;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.opensearch.action.ActionRunnable;
import org.opensearch.action.support.WriteRequest.RefreshPolicy;
import org.opensearch.cluster.metadata.Metadata;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.rest.BytesRestResponse;
import org.opensearch.rest.RestChannel;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.RestRequest.Method;
import org.opensearch.rest.RestResponse;
import org.opensearch.rest.action.RestResponseListener;

/** Serves {@code _annotations}. */
final class LayerHandler extends MajorRestHandler {
  private final Supplier<Metadata> metadata;

  LayerHandler(Supplier<Metadata> metadata) {
    this.metadata = metadata;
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

  /** Lets a body be JSON lines. */
  @Override
  public boolean supportsContentStream() {
    return true;
  }

  @Override
  RestChannelConsumer prepare(RestRequest request, MajorLayerClient client) {
    String body = request.hasContent() ? request.content().utf8ToString() : "";
    LayerCall call = new LayerCall(request.method().name(), request::param, body);
    RefreshPolicy refresh = RefreshPolicy.parse(request.param("refresh", "false"));
    LayerClient sources = new LayerClient(client, metadata, request.param("index"), refresh);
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
      return new BytesRestResponse(
          status,
          (reply.status() == 200 ? channel.newBuilder() : channel.newErrorBuilder())
              .map(reply.body()));
    }
  }
}
