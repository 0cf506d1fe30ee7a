package io.annotative.plugins.solr;

import io.annotative.plugins.internal.LayerException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/** Refuses a document that its stored values would not bring back whole. */
final class Rebuilding {
  /** Solr fills these itself. */
  private static final Set<String> OWN =
      Set.of(CommonParams.VERSION_FIELD, IndexSchema.ROOT_FIELD_NAME);

  private final IndexSchema schema;
  private final SolrInputDocument fields;

  private Rebuilding(IndexSchema schema, SolrInputDocument fields) {
    this.schema = schema;
    this.fields = fields;
  }

  /** Checks the fields that a real-time get gave for a version, from the log or from the index. */
  static void check(
      SolrCore core, IndexSchema schema, BytesRef id, long version, SolrInputDocument fields)
      throws IOException {
    Rebuilding rebuilding = new Rebuilding(schema, fields);
    Set<String> kept = rebuilding.kept(id);
    RefCounted<SolrIndexSearcher> held = core.getRealtimeSearcher();
    try {
      SolrIndexSearcher searcher = held.get();
      long found = searcher.lookupId(id);
      if (found < 0) {
        return;
      }
      LeafReader leaf = searcher.getTopReaderContext().leaves().get((int) (found >> 32)).reader();
      // The log's copy is whole, and the searcher's may be one that it has replaced.
      if (!isReplaced(core, id, version, leaf, (int) found)) {
        if (schema.isUsableForChildDocs()
            && searcher.count(new TermQuery(new Term(IndexSchema.ROOT_FIELD_NAME, id))) > 1) {
          throw nested();
        }
        rebuilding.checkIndexed(leaf, (int) found, kept);
      }
    } finally {
      held.decref();
    }
  }

  private static boolean isReplaced(
      SolrCore core, BytesRef id, long version, LeafReader leaf, int doc) throws IOException {
    NumericDocValues versions = leaf.getNumericDocValues(CommonParams.VERSION_FIELD);
    return versions != null
        && versions.advanceExact(doc)
        && versions.longValue() != version
        && core.getUpdateHandler().getUpdateLog().lookup(id) instanceof List<?> entry
        && ((Integer) entry.get(UpdateLog.FLAGS_IDX) & UpdateLog.OPERATION_MASK) == UpdateLog.ADD;
  }

  /** Returns the fields that indexing these values would fill. */
  private Set<String> kept(BytesRef id) {
    Object root = fields.getFieldValue(IndexSchema.ROOT_FIELD_NAME);
    if (fields.hasChildDocuments()
        || (root != null && !root.toString().equals(schema.printableUniqueKey(id)))) {
      throw nested();
    }
    Set<String> kept = new HashSet<>(OWN);
    for (SolrInputField given : fields) {
      SchemaField field = schema.getFieldOrNull(given.getName());
      if (given.getFirstValue() instanceof SolrInputDocument) {
        throw nested();
      }
      // The log has every field. Refuse as after a commit, so that no answer depends on one.
      if (field != null && !OWN.contains(field.getName()) && !comesBack(field)) {
        throw lost(field.getName());
      }
      kept.add(given.getName());
      for (CopyField copy : schema.getCopyFieldsList(given.getName())) {
        kept.add(copy.getDestination().getName());
      }
    }
    return kept;
  }

  private static boolean comesBack(SchemaField field) {
    boolean read = field.stored() || (field.hasDocValues() && field.useDocValuesAsStored());
    boolean ignored = !field.indexed() && !field.hasDocValues();
    return (read || ignored) && !AnnotatedFieldType.hasSpans(field);
  }

  private void checkIndexed(LeafReader leaf, int doc, Set<String> kept) throws IOException {
    if (schema.isUsableForChildDocs() && !isRoot(leaf, doc)) {
      throw nested();
    }
    for (FieldInfo info : leaf.getFieldInfos()) {
      SchemaField field = schema.getFieldOrNull(info.name);
      if (field != null
          && !kept.contains(info.name)
          && (!comesBack(field) || schema.isCopyFieldTarget(field))
          && mayHave(leaf, doc, info, field)
          && kept.stream().noneMatch(whole -> isPart(info.name, whole))) {
        throw lost(info.name);
      }
    }
  }

  /** A child has its root's id in {@code _root_}, where an ordinary document has its own. */
  private boolean isRoot(LeafReader leaf, int doc) throws IOException {
    if (leaf.terms(IndexSchema.ROOT_FIELD_NAME) == null) {
      return true;
    }
    BytesRef id = schema.indexableUniqueKey(schema.printableUniqueKey(fields));
    return has(leaf.postings(new Term(IndexSchema.ROOT_FIELD_NAME, id)), doc);
  }

  /** A type such as a currency indexes a value under further names, which begin with its own. */
  private boolean isPart(String name, String whole) {
    SchemaField field = schema.getFieldOrNull(whole);
    if (field != null && field.getType() instanceof AnnotatedFieldType) {
      return name.startsWith(whole + ".");
    }
    return field != null && field.isPolyField() && name.startsWith(whole + "_");
  }

  /** Where the index cannot tell cheaply, only a field that is filled by copying is let pass. */
  private boolean mayHave(LeafReader leaf, int doc, FieldInfo info, SchemaField field)
      throws IOException {
    if (info.hasNorms()) {
      return has(leaf.getNormValues(info.name), doc);
    } else if (info.getDocValuesType() != DocValuesType.NONE) {
      return has(FieldExistsQuery.getDocValuesDocIdSetIterator(info.name, leaf), doc);
    } else if (field.stored()) {
      return leaf.storedFields().document(doc, Set.of(info.name)).getField(info.name) != null;
    }
    return !schema.isCopyFieldTarget(field) && !isPartOfAny(leaf, info.name);
  }

  private boolean isPartOfAny(LeafReader leaf, String name) {
    for (FieldInfo whole : leaf.getFieldInfos()) {
      if (isPart(name, whole.name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean has(@Nullable DocIdSetIterator documents, int doc) throws IOException {
    return documents != null && documents.advance(doc) == doc;
  }

  private static LayerException nested() {
    return LayerException.refused("layers are not supported on nested documents");
  }

  private static LayerException lost(String field) {
    return LayerException.refused(
        "indexing the document again could lose [%s]; store it, or fill it only by copyField"
            .formatted(field));
  }
}
