package io.annotative.plugins.opensearch;

import static java.util.Objects.requireNonNull;

import io.annotative.plugins.internal.Json;
import io.annotative.plugins.internal.MappedValues;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.get.GetResponse;
import org.opensearch.action.get.MultiGetRequest;
import org.opensearch.action.get.TransportMultiGetAction;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.action.support.ActionFilterChain;
import org.opensearch.action.support.IndicesOptions;
import org.opensearch.action.termvectors.MultiTermVectorsRequest;
import org.opensearch.action.termvectors.MultiTermVectorsResponse;
import org.opensearch.action.termvectors.TermVectorsRequest;
import org.opensearch.action.termvectors.TermVectorsResponse;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.regex.Regex;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.index.Index;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.bucket.terms.SignificantTextAggregationBuilder;
import org.opensearch.tasks.Task;

/**
 * Mends the requests that read a field's text straight from the source, where they would find an
 * object. It tells {@code significant_text} where the text lies, and has term vectors made from the
 * source as from a document that is not indexed, which goes through the mapping.
 */
public final class ObjectValuesFilter implements ActionFilter {
  private @Nullable Services services;

  private record Services(
      TransportMultiGetAction getter, ClusterService cluster, IndexNameExpressionResolver names) {}

  ObjectValuesFilter() {}

  /** Takes the node's parts, before any request comes. The node calls it. */
  @Inject
  public void connect(
      TransportMultiGetAction getter, ClusterService cluster, IndexNameExpressionResolver names) {
    services = new Services(getter, cluster, names);
  }

  /** After the host's security. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }

  @Override
  @SuppressWarnings("removal") // OpenSearch 3 has a newer form, which calls this one.
  public <Q extends ActionRequest, A extends ActionResponse> void apply(
      Task task,
      String action,
      Q request,
      ActionListener<A> listener,
      ActionFilterChain<Q, A> chain) {
    if (request instanceof SearchRequest search
        && search.source() != null
        && search.source().aggregations() != null) {
      pointAtTexts(search, search.source().aggregations().getAggregatorFactories());
    }
    List<TermVectorsRequest> vectors =
        request instanceof MultiTermVectorsRequest many
            ? many.getRequests()
            : request instanceof TermVectorsRequest one ? List.of(one) : List.of();
    List<TermVectorsRequest> doubtful = vectors.stream().filter(this::mayMeetObjects).toList();
    if (doubtful.isEmpty()) {
      chain.proceed(task, action, request, listener);
      return;
    }
    MultiGetRequest sources = new MultiGetRequest().realtime(doubtful.get(0).realtime());
    for (TermVectorsRequest each : doubtful) {
      sources.add(
          new MultiGetRequest.Item(each.index(), each.id())
              .routing(each.routing())
              .version(each.version())
              .versionType(each.versionType()));
    }
    requireNonNull(services)
        .getter
        .execute(
            sources,
            ActionListener.wrap(
                found -> {
                  IdentityHashMap<TermVectorsRequest, Long> versions = new IdentityHashMap<>();
                  for (int i = 0; i < doubtful.size(); i++) {
                    GetResponse document = found.getResponses()[i].getResponse();
                    if (document != null && giveSource(doubtful.get(i), document)) {
                      versions.put(doubtful.get(i), document.getVersion());
                    }
                  }
                  chain.proceed(
                      task,
                      action,
                      request,
                      ActionListener.wrap(
                          answer -> {
                            identify(answer, vectors, versions);
                            listener.onResponse(answer);
                          },
                          listener::onFailure));
                },
                listener::onFailure));
  }

  private void pointAtTexts(SearchRequest search, Collection<AggregationBuilder> aggregations) {
    for (AggregationBuilder each : aggregations) {
      if (each instanceof SignificantTextAggregationBuilder text) {
        // The builder shows its parameters in no other way.
        Map<String, Object> members = Json.readObject(text.toString());
        if (members.get(text.getName()) instanceof Map<?, ?> body
            && body.get(text.getType()) instanceof Map<?, ?> given
            && !given.containsKey("source_fields")) {
          List<String> paths =
              mapped(search.indices()).textPaths(String.valueOf(given.get("field")));
          if (!paths.isEmpty()) {
            text.sourceFieldNames(paths);
          }
        }
      }
      pointAtTexts(search, each.getSubAggregations());
    }
  }

  private boolean mayMeetObjects(TermVectorsRequest request) {
    return request.doc() == null
        && request.id() != null
        && request.index() != null
        && request.selectedFields() != null
        && mapped(request.index()).hasAny(chosen(request));
  }

  /** Where the document is missing or cannot be read, the host says so itself. */
  @SuppressWarnings("deprecation") // A stored source does not say which format it has.
  private boolean giveSource(TermVectorsRequest request, GetResponse document) {
    if (document.isExists()
        && !document.isSourceEmpty()
        && mapped(request.index()).hasObject(chosen(request), document.getSourceAsMap())) {
      BytesReference source = document.getSourceAsBytesRef();
      request.doc(source, false, MediaTypeRegistry.xContentType(source));
      return true;
    }
    return false;
  }

  /** Makes the answers those for indexed documents again, with their ids and versions. */
  private static void identify(
      ActionResponse answer,
      List<TermVectorsRequest> asked,
      IdentityHashMap<TermVectorsRequest, Long> versions) {
    for (int i = 0; i < asked.size(); i++) {
      Long version = versions.get(asked.get(i));
      Object item =
          answer instanceof MultiTermVectorsResponse many
              ? many.getResponses()[i].getResponse()
              : answer;
      if (version != null && item instanceof TermVectorsResponse one) {
        one.setArtificial(false);
        one.setDocVersion(version);
      }
    }
  }

  private static Predicate<String> chosen(TermVectorsRequest request) {
    String[] patterns = request.selectedFields().toArray(String[]::new);
    return field -> Regex.simpleMatch(patterns, field);
  }

  /** Leaves out the indexes of other clusters, and leaves missing ones for the host to report. */
  private MappedValues mapped(String... indices) {
    MappedValues values = new MappedValues();
    String[] local = Stream.of(indices).filter(name -> !isRemote(name)).toArray(String[]::new);
    if (local.length > 0 || indices.length == 0) {
      Services node = requireNonNull(services);
      ClusterState state = node.cluster.state();
      for (Index index :
          node.names.concreteIndices(state, IndicesOptions.lenientExpandOpen(), true, local)) {
        MappingMetadata mapping = state.metadata().getIndexSafe(index).mapping();
        if (mapping != null) {
          values.add(mapping.sourceAsMap());
        }
      }
    }
    return values;
  }

  /** A name with date arithmetic may have a colon of its own. */
  private static boolean isRemote(String index) {
    return index.contains(":") && !index.startsWith("<");
  }
}
