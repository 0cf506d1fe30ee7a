package io.annotative.plugins.opensearch;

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
import org.jspecify.annotations.Nullable;
import org.opensearch.ExceptionsHelper;
import org.opensearch.OpenSearchException;
import org.opensearch.action.DocWriteResponse;
import org.opensearch.action.bulk.BulkItemResponse;
import org.opensearch.action.bulk.BulkRequest;
import org.opensearch.action.get.GetRequest;
import org.opensearch.action.get.GetResponse;
import org.opensearch.action.index.IndexRequest;
import org.opensearch.action.support.WriteRequest.RefreshPolicy;
import org.opensearch.action.update.UpdateRequest;
import org.opensearch.action.update.UpdateResponse;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.cluster.metadata.Metadata;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.common.xcontent.XContentType;
import org.opensearch.index.IndexNotFoundException;
import org.opensearch.index.engine.DocumentMissingException;
import org.opensearch.index.get.GetResult;
import org.opensearch.ingest.IngestService;
import org.opensearch.script.Script;
import org.opensearch.script.ScriptType;

/** Reads and writes sources for one request, through the node's client and so as its user. */
final class LayerClient implements SourceClient {
  private final MajorLayerClient client;
  private final Supplier<Metadata> metadata;
  private final String index;
  private final RefreshPolicy refresh;

  LayerClient(
      MajorLayerClient client, Supplier<Metadata> metadata, String index, RefreshPolicy refresh) {
    this.client = client;
    this.metadata = metadata;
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
    boolean missing = !metadata.get().getIndicesLookup().containsKey(index);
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
      bulk.add(MajorLayerClient.withoutSystemPipeline(request));
    }
    return send(
        bulk, (item, response) -> new Revision(response.getSeqNo(), response.getPrimaryTerm()));
  }

  @Override
  public Map<String, ?> mapping(String concrete) {
    IndexMetadata found = metadata.get().index(concrete);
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
        client.threadPool().getThreadContext().newStoredContext(true)) {
      return action.get();
    } catch (RuntimeException e) {
      throw failure(e, null);
    }
  }

  private LayerException failure(Exception wrapped, @Nullable String id) {
    Throwable cause = ExceptionsHelper.unwrapCause(wrapped);
    int status = ExceptionsHelper.status(cause).getStatus();
    String type = OpenSearchException.getExceptionName(cause);
    if (id != null && cause instanceof DocumentMissingException) {
      return LayerException.noDocument(id);
    }
    return cause instanceof IndexNotFoundException
        ? new LayerException(status, type, "no such index [" + index + "]")
        : LayerException.of(status, type, cause);
  }
}
