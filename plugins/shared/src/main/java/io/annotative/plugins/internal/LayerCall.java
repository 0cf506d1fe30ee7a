package io.annotative.plugins.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An HTTP request to {@code _annotations} in OpenSearch or Elasticsearch. */
public final class LayerCall {
  /** The path of one layer of one document. */
  public static final String PATH = "/{index}/_annotations/{layer}/{id}";

  /** The path for changes in bulk. */
  public static final String BULK_PATH = "/{index}/_annotations/_bulk";

  /** The name of the threads that serve these requests, which mostly wait for the shards. */
  public static final String POOL = "annotative_layers";

  /** How many of those threads a node has, unless its settings say otherwise. */
  public static final int THREADS = Math.max(16, Runtime.getRuntime().availableProcessors());

  /** How many requests may wait for one of them. */
  public static final int QUEUE = 1000;

  private final String method;
  private final String body;
  private final Map<String, Object> parameters = new LinkedHashMap<>();
  private final @Nullable String retries;

  /** A status, and the body that goes with it. */
  public record Reply(int status, Map<String, Object> body) {}

  /** Takes the parameters that it knows from the URL, and leaves the host to refuse others. */
  public LayerCall(String method, Function<String, @Nullable String> url, String body) {
    this.method = method;
    this.body = body;
    String id = url.apply("id");
    List<String> keys =
        id == null ? List.of("layer", "field", "routing") : LayerDialect.ELASTIC.parameters();
    for (String key : keys) {
      String value = key.equals(LayerDialect.ELASTIC.id) ? id : url.apply(key);
      if (value != null) {
        parameters.put(key, value);
      }
    }
    this.retries = url.apply(Layers.RETRIES);
  }

  /** Serves the request, and blocks until it is done. */
  public Reply run(SourceClient client) {
    try {
      return new Reply(200, Outcome.attempt(() -> answer(client)).get());
    } catch (LayerException e) {
      Map<String, Object> error = new LinkedHashMap<>();
      error.put("root_cause", List.of(e.toMap()));
      error.putAll(e.toMap());
      Map<String, Object> answer = new LinkedHashMap<>();
      answer.put("error", error);
      answer.put("status", e.status());
      return new Reply(e.status(), answer);
    }
  }

  private Map<String, Object> answer(SourceClient client) {
    Layers<?> layers = new Layers<>(new SourceStore(client), LayerDialect.ELASTIC, retries);
    if (!parameters.containsKey(LayerDialect.ELASTIC.id)) {
      return Layers.summary(layers.changeAll(LayerRequest.items(body), parameters));
    } else if (method.equals("GET")) {
      return layers.read(members());
    }
    Map<String, Object> members = members();
    if (method.equals("DELETE")) {
      members.put(LayerRequest.DELETE, true);
    }
    return layers.change(members);
  }

  private Map<String, Object> members() {
    return LayerRequest.agreed(RawJson.of(body.isEmpty() ? "{}" : body), parameters);
  }
}
