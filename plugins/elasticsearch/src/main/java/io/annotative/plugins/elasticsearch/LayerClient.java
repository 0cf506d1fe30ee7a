package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.LayerException;
import io.annotative.plugins.internal.Outcome;
import io.annotative.plugins.internal.Revision;
import io.annotative.plugins.internal.SourceClient;
import io.annotative.plugins.internal.SourceStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.elasticsearch.ElasticsearchException;
import org.elasticsearch.ExceptionsHelper;
import org.elasticsearch.action.DocWriteResponse;
import org.elasticsearch.action.bulk.BulkItemResponse;
import org.elasticsearch.action.bulk.BulkRequest;
import org.elasticsearch.action.get.GetRequest;
import org.elasticsearch.action.get.GetResponse;
import org.elasticsearch.action.index.IndexRequest;
import org.elasticsearch.action.support.WriteRequest.RefreshPolicy;
import org.elasticsearch.action.update.UpdateRequest;
import org.elasticsearch.action.update.UpdateResponse;
import org.elasticsearch.client.internal.Client;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.MappingMetadata;
import org.elasticsearch.common.util.concurrent.ThreadContext;
import org.elasticsearch.index.IndexNotFoundException;
import org.elasticsearch.index.engine.DocumentMissingException;
import org.elasticsearch.index.get.GetResult;
import org.elasticsearch.ingest.IngestService;
import org.elasticsearch.script.Script;
import org.elasticsearch.script.ScriptType;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/** Reads and writes sources for one request, through the node's client and so as its user. */
final class LayerClient implements SourceClient {
  private final Client client;
  private final MajorIndices indices;
  private final String index;
  private final RefreshPolicy refresh;

  LayerClient(Client client, MajorIndices indices, String index, RefreshPolicy refresh) {
    this.client = client;
    this.indices = indices;
    this.index = index;
    this.refresh = refresh;
  }

  @Override
  public Source get(Address address) {
    GetRequest request = new GetRequest(index, address.id()).routing(address.routing());
    GetResponse found = call(() -> client.get(request).actionGet());
    if (!found.isExists()) {
      throw LayerException.noDocument(address.id());
    }
    Revision revision = new Revision(found.getSeqNo(), found.getPrimaryTerm());
    return new Source(found.getIndex(), address, revision, found.getSourceAsString());
  }

  @Override
  public List<Outcome<Source>> peek(List<Address> addresses) {
    // An update would create a missing index. One that demands an alias gets a 404 instead.
    boolean missing = !indices.exists(index);
    BulkRequest bulk = new BulkRequest();
    for (Address address : addresses) {
      Map<String, Object> parameters = SourceStore.scriptParameters(address);
      bulk.add(
          new UpdateRequest(index, address.id())
              .routing(address.routing())
              .script(
                  new Script(ScriptType.INLINE, SourceStore.SCRIPT, SourceStore.SCRIPT, parameters))
              .setRequireAlias(missing)
              .fetchSource(true));
    }
    return send(
        bulk,
        (item, response) -> {
          GetResult found = ((UpdateResponse) response).getGetResult();
          Revision revision = new Revision(found.getSeqNo(), found.getPrimaryTerm());
          return new Source(
              response.getIndex(), addresses.get(item), revision, found.sourceAsString());
        });
  }

  @Override
  public List<Outcome<Revision>> index(List<Source> sources) {
    BulkRequest bulk = new BulkRequest().setRefreshPolicy(refresh);
    for (Source source : sources) {
      IndexRequest request =
          new IndexRequest(index)
              .id(source.address().id())
              .routing(source.address().routing())
              .source(source.json(), XContentType.JSON)
              .setIfSeqNo(source.revision().number())
              .setIfPrimaryTerm(source.revision().term())
              // The source has been through the index's pipelines once.
              .setPipeline(IngestService.NOOP_PIPELINE_NAME)
              .setFinalPipeline(IngestService.NOOP_PIPELINE_NAME)
              .isPipelineResolved(true);
      bulk.add(request);
    }
    return send(
        bulk, (item, response) -> new Revision(response.getSeqNo(), response.getPrimaryTerm()));
  }

  @Override
  public Map<String, ?> mapping(String concrete) {
    IndexMetadata found = indices.metadata(concrete);
    MappingMetadata mapping = found == null ? null : found.mapping();
    return mapping == null ? Map.of() : mapping.sourceAsMap();
  }

  private <T> List<Outcome<T>> send(
      BulkRequest bulk, BiFunction<Integer, DocWriteResponse, T> result) {
    List<Outcome<T>> outcomes = new ArrayList<>();
    for (BulkItemResponse item : call(() -> client.bulk(bulk).actionGet())) {
      outcomes.add(
          item.isFailed()
              ? Outcome.failed(failure(item.getFailure().getCause(), item.getId()))
              : Outcome.of(result.apply(outcomes.size(), item.getResponse())));
    }
    return outcomes;
  }

  /** Keeps what security notes in the thread's context for one action from the next. */
  private <T> T call(Supplier<T> action) {
    try (ThreadContext.StoredContext unused =
        client.threadPool().getThreadContext().newStoredContextPreservingResponseHeaders()) {
      return action.get();
    } catch (RuntimeException e) {
      throw failure(e, null);
    }
  }

  private LayerException failure(Exception wrapped, @Nullable String id) {
    Throwable cause = ExceptionsHelper.unwrapCause(wrapped);
    int status = ExceptionsHelper.status(cause).getStatus();
    String type = ElasticsearchException.getExceptionName(cause);
    if (id != null && cause instanceof DocumentMissingException) {
      return LayerException.noDocument(id);
    }
    return cause instanceof IndexNotFoundException
        ? new LayerException(status, type, "no such index [" + index + "]")
        : LayerException.of(status, type, cause);
  }
}
