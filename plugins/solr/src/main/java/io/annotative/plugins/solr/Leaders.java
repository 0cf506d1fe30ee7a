package io.annotative.plugins.solr;

import io.annotative.plugins.internal.LayerDialect;
import io.annotative.plugins.internal.LayerException;
import io.annotative.plugins.internal.LayerRequest;
import io.annotative.plugins.internal.Layers;
import io.annotative.plugins.internal.Outcome;
import io.annotative.plugins.internal.RawJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.SolrRequest.METHOD;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.impl.BaseHttpSolrClient.RemoteSolrException;
import org.apache.solr.client.solrj.request.GenericSolrRequest;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.ImplicitDocRouter;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.common.cloud.ZkStateReader;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.UpdateParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;

/**
 * Hands requests for layers to the leaders of their documents' shards, which have the latest state.
 * Solr passes the user's identity along, so each leader checks the permission again.
 */
final class Leaders {
  /** Marks a request that was handed on, which is not handed on again. */
  private static final String FORWARDED = "layers.forwarded";

  private final SolrQueryRequest request;
  private final Map<String, Outcome<Replica>> byShard = new HashMap<>();

  Leaders(SolrQueryRequest request) {
    this.request = request;
  }

  /** Returns the leader for a request's document, or null if this core is to serve it. */
  @Nullable Replica elsewhere(Map<String, ?> members) {
    CloudDescriptor cloud = request.getCore().getCoreDescriptor().getCloudDescriptor();
    Object id = members.get(CommonParams.ID);
    if (cloud == null || id == null) {
      return null;
    }
    ZkStateReader state = request.getCoreContainer().getZkController().getZkStateReader();
    DocCollection collection = state.getClusterState().getCollection(cloud.getCollectionName());
    String shard = shard(collection, id.toString(), members.get(ShardParams._ROUTE_));
    Replica leader =
        byShard
            .computeIfAbsent(shard, name -> Outcome.attempt(() -> leader(state, collection, name)))
            .get();
    if (leader.getName().equals(cloud.getCoreNodeName())) {
      return null;
    } else if (request.getParams().getBool(FORWARDED, false)) {
      throw unavailable("the leader of " + shard + " has just changed");
    }
    return leader;
  }

  private static String shard(DocCollection collection, String id, @Nullable Object route) {
    if (route == null
        && (collection.getRouter() instanceof ImplicitDocRouter
            || collection.getRouter().getRouteField(collection) != null)) {
      throw LayerException.refused("the collection is not routed by [id], so give [_route_]");
    }
    ModifiableSolrParams none = new ModifiableSolrParams();
    try {
      String key = route == null ? null : route.toString();
      Slice slice = collection.getRouter().getTargetSlice(id, null, key, none, collection);
      return slice.getName();
    } catch (SolrException e) {
      throw CoreStore.failure(e);
    }
  }

  private static Replica leader(ZkStateReader state, DocCollection collection, String shard) {
    try {
      return state.getLeaderRetry(collection.getName(), shard);
    } catch (SolrException e) {
      throw unavailable(shard + " has no leader");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("the node is stopping");
    }
  }

  private static LayerException unavailable(String reason) {
    return new LayerException(503, "unavailable_shards_exception", reason + "; try again");
  }

  /** Divides items among the leaders, and returns their answers in the items' order. */
  List<Map<?, ?>> changeAll(
      List<RawJson> items,
      Map<String, ?> parameters,
      Function<List<RawJson>, List<? extends Map<?, ?>>> locally) {
    if (request.getCore().getCoreDescriptor().getCloudDescriptor() == null) {
      return List.copyOf(locally.apply(items));
    }
    Map<Integer, Map<?, ?>> answers = new TreeMap<>();
    Map<Optional<Replica>, List<Integer>> shares = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      RawJson item = items.get(i);
      try {
        Optional<Replica> leader =
            Outcome.attempt(
                    () -> Optional.ofNullable(elsewhere(LayerRequest.members(item, parameters))))
                .get();
        shares.computeIfAbsent(leader, unused -> new ArrayList<>()).add(i);
      } catch (LayerException e) {
        answers.put(i, Layers.failedItem(item, LayerDialect.SOLR, e));
      }
    }
    shares.forEach(
        (leader, places) -> {
          List<RawJson> share = places.stream().map(items::get).toList();
          try {
            List<?> answered =
                leader.isEmpty() ? locally.apply(share) : askAll(leader.get(), share);
            for (int i = 0; i < places.size(); i++) {
              answers.put(places.get(i), (Map<?, ?>) answered.get(i));
            }
          } catch (LayerException e) {
            places.forEach(
                i -> answers.put(i, Layers.failedItem(items.get(i), LayerDialect.SOLR, e)));
          }
        });
    return List.copyOf(answers.values());
  }

  private List<?> askAll(Replica leader, List<RawJson> items) {
    String body = items.stream().map(RawJson::toString).collect(Collectors.joining(",", "[", "]"));
    return (List<?>) Objects.requireNonNull(ask(leader, body).get("items"));
  }

  /** Sends this request to a leader, as a GET if it has no body. */
  Map<String, Object> ask(Replica leader, @Nullable String body) {
    ModifiableSolrParams parameters = new ModifiableSolrParams().set(FORWARDED, true);
    Stream.concat(
            LayerDialect.SOLR.parameters().stream(),
            Stream.of(Layers.RETRIES, UpdateParams.COMMIT_WITHIN, UpdateParams.UPDATE_CHAIN))
        .forEach(key -> parameters.setNonNull(key, request.getParams().get(key)));
    GenericSolrRequest forward =
        new GenericSolrRequest(
            body == null ? METHOD.GET : METHOD.POST, request.getPath(), parameters);
    forward.setRequiresCollection(true);
    if (body != null) {
      forward.withContent(body.getBytes(StandardCharsets.UTF_8), "application/json; charset=UTF-8");
    }
    try {
      NamedList<Object> answer =
          request
              .getCoreContainer()
              .getUpdateShardHandler()
              .getUpdateOnlyHttpClient()
              .requestWithBaseUrl(leader.getBaseUrl(), leader.getCoreName(), forward)
              .getResponse();
      Map<String, Object> members = new LinkedHashMap<>();
      answer.forEach(
          (Map.Entry<String, Object> each) -> members.put(each.getKey(), each.getValue()));
      members.remove("responseHeader");
      return members;
    } catch (RemoteSolrException e) {
      throw CoreStore.failure(e);
    } catch (SolrServerException | IOException e) {
      throw unavailable("the leader of " + leader.getShard() + " did not answer");
    }
  }
}
