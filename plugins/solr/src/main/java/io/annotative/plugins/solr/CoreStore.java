package io.annotative.plugins.solr;

import io.annotative.plugins.internal.LayerException;
import io.annotative.plugins.internal.LayerRequest;
import io.annotative.plugins.internal.LayerStore;
import io.annotative.plugins.internal.Outcome;
import io.annotative.plugins.internal.RawJson;
import io.annotative.plugins.internal.Revision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.UpdateParams;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.RealTimeGetComponent.Resolution;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;

/**
 * Keeps layers in the stored field that a core copies to an annotated one. It rebuilds a document
 * as an atomic update does, but first makes sure that nothing would be lost.
 */
final class CoreStore implements LayerStore<CoreStore.Stored> {
  private final SolrQueryRequest request;
  private final SolrQueryResponse response;

  /** A document, and the name of its field that has the values. */
  record Stored(SolrInputDocument fields, String holder, Revision revision, List<RawJson> values)
      implements Document {
    @Override
    public long size() {
      long size = 0;
      for (SolrInputField field : fields) {
        for (Object value : field) {
          size += value instanceof CharSequence text ? text.length() : Long.BYTES;
        }
      }
      return size;
    }
  }

  CoreStore(SolrQueryRequest request, SolrQueryResponse response) {
    this.request = request;
    this.response = response;
  }

  /** Returns the update chain from its distributing step on. A document has had those before. */
  static UpdateRequestProcessor processor(SolrQueryRequest request, SolrQueryResponse response) {
    return request
        .getCore()
        .getUpdateProcessorChain(request.getParams())
        .createProcessor(request, response, true, null);
  }

  static LayerException failure(SolrException e) {
    return LayerException.of(e.code(), "solr_exception", e);
  }

  private static LayerException failure(IOException e) {
    return LayerException.of(500, "io_exception", e);
  }

  @Override
  public Stored get(LayerRequest wanted) {
    return read(wanted, false);
  }

  @Override
  public List<Outcome<Stored>> getForUpdate(List<LayerRequest> requests) {
    if (request.getCore().getUpdateHandler().getUpdateLog() == null) {
      throw LayerException.refused("layers need <updateLog/> in the core's configuration");
    }
    return requests.stream().map(each -> Outcome.attempt(() -> read(each, true))).toList();
  }

  private Stored read(LayerRequest wanted, boolean forUpdate) {
    IndexSchema schema = request.getSchema();
    String holder = holder(schema, wanted.field());
    try {
      BytesRef id = schema.indexableUniqueKey(wanted.id());
      AtomicLong version = new AtomicLong();
      SolrInputDocument fields =
          RealTimeGetComponent.getInputDocument(
              request.getCore(), id, id, version, null, Resolution.DOC);
      if (fields == null) {
        throw LayerException.noDocument(wanted.id());
      }
      if (forUpdate) {
        Rebuilding.check(request.getCore(), schema, id, version.get(), fields);
        if (version.get() <= 1) {
          throw LayerException.refused("layers need a [_version_] field that can be read back");
        }
      }
      List<RawJson> values = new ArrayList<>();
      for (Object value : values(fields, holder)) {
        String text = value.toString();
        boolean isObject = AnnotatedFieldType.isObject(text);
        if (forUpdate && !isObject) {
          checkTakesObjects(schema, holder);
        }
        values.add(isObject ? RawJson.of(text) : RawJson.from(text));
      }
      return new Stored(fields, holder, new Revision(version.get(), 0), values);
    } catch (SolrException e) {
      throw failure(e);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A layer turns plain text into JSON, which another field would index as if it were the text. */
  private static void checkTakesObjects(IndexSchema schema, String holder) {
    for (CopyField copy : schema.getCopyFieldsList(holder)) {
      if (!AnnotatedFieldType.hasSpans(copy.getDestination())) {
        throw LayerException.refused(
            "a layer would make the text in [%s] JSON, and that is also copied to [%s]"
                .formatted(holder, copy.getDestination().getName()));
      }
    }
  }

  private static List<Object> values(SolrInputDocument fields, String name) {
    Collection<Object> values = fields.getFieldValues(name);
    return values == null ? List.of() : values.stream().filter(Objects::nonNull).toList();
  }

  /** Returns the stored field that is copied to an annotated one, which itself stores only text. */
  private static String holder(IndexSchema schema, String name) {
    SchemaField field = schema.getFieldOrNull(name);
    if (field == null || !AnnotatedFieldType.hasSpans(field)) {
      throw LayerException.refused("[" + name + "] is not an annotated field with spans=true");
    }
    List<String> sources =
        schema.isCopyFieldTarget(field) ? schema.getCopySources(name) : List.of();
    SchemaField source =
        sources.size() == 1 && !sources.get(0).contains("*")
            ? schema.getFieldOrNull(sources.get(0))
            : null;
    if (source == null || !source.stored() || AnnotatedFieldType.hasSpans(source)) {
      throw LayerException.refused(
          "[%s] stores no spans; for layers, fill it by copyField from one stored string field"
              .formatted(name));
    }
    return source.getName();
  }

  @Override
  public List<Outcome<Revision>> write(List<Rewrite<Stored>> rewrites) {
    SolrParams given = request.getParams();
    // The chain would heed others, such as failOnVersionConflicts, and then drop a change quietly.
    request.setParams(
        new ModifiableSolrParams()
            .setNonNull(UpdateParams.UPDATE_CHAIN, given.get(UpdateParams.UPDATE_CHAIN)));
    try (UpdateRequestProcessor processor = processor(request, response)) {
      int commitWithin = given.getInt(UpdateParams.COMMIT_WITHIN, -1);
      List<Outcome<Revision>> outcomes =
          rewrites.stream()
              .map(rewrite -> Outcome.attempt(() -> add(processor, rewrite, commitWithin)))
              .toList();
      processor.finish();
      return outcomes;
    } catch (SolrException e) {
      throw failure(e);
    } catch (IOException e) {
      throw failure(e);
    } finally {
      request.setParams(given);
    }
  }

  private Revision add(
      UpdateRequestProcessor processor, Rewrite<Stored> rewrite, int commitWithin) {
    Stored old = rewrite.document();
    List<Object> values = new ArrayList<>(values(old.fields, old.holder));
    for (int i = 0; i < values.size(); i++) {
      if (!rewrite.values().get(i).equals(old.values.get(i).toString())) {
        values.set(i, rewrite.values().get(i));
      }
    }
    AddUpdateCommand command = new AddUpdateCommand(request);
    command.solrDoc = old.fields;
    command.solrDoc.setField(old.holder, values.size() == 1 ? values.get(0) : values);
    command.solrDoc.setField(CommonParams.VERSION_FIELD, old.revision.number());
    command.commitWithin = commitWithin;
    try {
      processor.processAdd(command);
      return new Revision(command.getVersion(), 0);
    } catch (SolrException e) {
      throw failure(e);
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
