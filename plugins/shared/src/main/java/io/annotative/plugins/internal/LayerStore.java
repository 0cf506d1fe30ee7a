package io.annotative.plugins.internal;

import java.util.List;

/**
 * A host's documents, as {@link Layers} reads and rewrites them. A batch has one outcome for each
 * item, in order. A {@link LayerException} that a method throws is the failure of the whole batch.
 */
public interface LayerStore<D extends LayerStore.Document> {
  /** A document, read for the sake of one field. */
  interface Document {
    /** Returns the state in which it was read. */
    Revision revision();

    /** Returns the field's values, without nulls, in the order in which they are indexed. */
    List<RawJson> values();

    /** Returns roughly how many characters the whole document has. */
    long size();
  }

  /** A document, and the JSON that is to replace each of its field's values. */
  record Rewrite<D>(D document, List<String> values) {}

  /** Reads a document for a caller who may be allowed only to read. */
  D get(LayerRequest request);

  /** Reads the latest state of documents, and refuses any that it could not write back whole. */
  List<Outcome<D>> getForUpdate(List<LayerRequest> requests);

  /** Indexes documents again. One that has changed since it was read fails with a 409. */
  List<Outcome<Revision>> write(List<Rewrite<D>> rewrites);
}
