package io.annotative.plugins.solr;

import io.annotative.plugins.internal.LayerDialect;
import io.annotative.plugins.internal.LayerException;
import io.annotative.plugins.internal.LayerRequest;
import io.annotative.plugins.internal.Layers;
import io.annotative.plugins.internal.Outcome;
import io.annotative.plugins.internal.RawJson;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.SolrRequest.SolrRequestType;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.UpdateParams;
import org.apache.solr.common.util.ContentStream;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.handler.RequestHandlerUtils;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.security.AuthorizationContext;
import org.apache.solr.update.SolrCoreState;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.util.circuitbreaker.CircuitBreakerRegistry;
import org.apache.solr.util.circuitbreaker.CircuitBreakerUtils;

/**
 * Reads a layer for a GET, which needs the permission {@code read}, and changes layers for a POST,
 * which needs {@code update}. A body is one change, or an array of them.
 */
public final class LayerHandler extends RequestHandlerBase {
  private static final String GET = "GET";

  /** Makes the handler. */
  public LayerHandler() {}

  @Override
  public void init(NamedList<?> args) {
    super.init(args);
    httpCaching = false;
  }

  @Override
  public String getDescription() {
    return "Reads, replaces and drops layers of spans";
  }

  @Override
  public Name getPermissionName(AuthorizationContext request) {
    return GET.equals(request.getHttpMethod()) ? Name.READ_PERM : Name.UPDATE_PERM;
  }

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
      throws IOException {
    try {
      if (GET.equals(request.getHttpMethod())) {
        Outcome.attempt(() -> read(request, response)).get().forEach(response::add);
      } else if (!isOverloaded(request, response)) {
        write(request, response);
      }
    } catch (LayerException e) {
      throw new SolrException(SolrException.ErrorCode.getErrorCode(e.status()), e.reason());
    }
  }

  private static Map<String, ?> read(SolrQueryRequest request, SolrQueryResponse response) {
    Map<String, Object> parameters = parameters(request.getParams());
    Leaders leaders = new Leaders(request);
    Replica leader = leaders.elsewhere(parameters);
    return leader == null ? layers(request, response).read(parameters) : leaders.ask(leader, null);
  }

  private static boolean isOverloaded(SolrQueryRequest request, SolrQueryResponse response) {
    CircuitBreakerRegistry breakers = request.getCore().getCircuitBreakerRegistry();
    return breakers.isEnabled(SolrRequestType.UPDATE)
        && CircuitBreakerUtils.reportErrorIfBreakersTripped(
            response, breakers.checkTripped(SolrRequestType.UPDATE));
  }

  private static void write(SolrQueryRequest request, SolrQueryResponse response)
      throws IOException {
    String body = body(request);
    SolrCoreState state = request.getCore().getSolrCoreState();
    if (!state.registerInFlightUpdate()) {
      throw new SolrException(
          SolrException.ErrorCode.SERVICE_UNAVAILABLE, "the core's updates are paused");
    }
    try {
      Outcome.attempt(() -> change(request, response, body)).get().forEach(response::add);
      if (Stream.of(UpdateParams.COMMIT, UpdateParams.SOFT_COMMIT)
          .anyMatch(name -> request.getParams().getBool(name, false))) {
        try (UpdateRequestProcessor processor = CoreStore.processor(request, response)) {
          RequestHandlerUtils.handleCommit(request, processor, request.getParams(), false);
          processor.finish();
        }
      }
    } finally {
      state.deregisterInFlightUpdate();
    }
  }

  private static Map<String, ?> change(
      SolrQueryRequest request, SolrQueryResponse response, String body) {
    Map<String, Object> parameters = parameters(request.getParams());
    Layers<?> layers = layers(request, response);
    Leaders leaders = new Leaders(request);
    List<RawJson> given = RawJson.sequence(body);
    if (given.size() == 1 && !given.get(0).isArray()) {
      Map<String, Object> members = LayerRequest.agreed(given.get(0), parameters);
      Replica leader = leaders.elsewhere(members);
      return leader == null ? layers.change(members) : leaders.ask(leader, body);
    }
    List<RawJson> items = LayerRequest.items(body);
    return Layers.summary(
        leaders.changeAll(items, parameters, own -> layers.changeAll(own, parameters)));
  }

  private static Layers<?> layers(SolrQueryRequest request, SolrQueryResponse response) {
    String retries = request.getParams().get(Layers.RETRIES);
    return new Layers<>(new CoreStore(request, response), LayerDialect.SOLR, retries);
  }

  private static Map<String, Object> parameters(SolrParams url) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (String key : LayerDialect.SOLR.parameters()) {
      if (url.get(key) != null) {
        parameters.put(key, url.get(key));
      }
    }
    return parameters;
  }

  @SuppressWarnings("deprecation") // Solr 9 gives a handler its body in no other way.
  private static String body(SolrQueryRequest request) throws IOException {
    StringWriter body = new StringWriter();
    Iterable<ContentStream> streams = request.getContentStreams();
    for (ContentStream stream : streams == null ? List.<ContentStream>of() : streams) {
      try (Reader reader = stream.getReader()) {
        reader.transferTo(body);
      }
    }
    return body.toString();
  }
}
