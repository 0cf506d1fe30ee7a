package io.annotative.bridge.late;

import io.annotative.codec.internal.LuceneVersions;
import io.annotative.queries.internal.late.LayerFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Changes to one layer of one field, for any number of documents. It belongs to one thread.
 *
 * <pre>{@code
 * new LayerUpdate("body", "entities")
 *     .put(DocumentVersion.storing(id, "body", text), new LateAnnotations().add("<PER>", 2, 2))
 *     .applyTo(writer);
 * }</pre>
 *
 * <p>Applying flushes the writer, and Lucene rewrites the layer in each segment that changed. So
 * gather thousands of documents in one update; each holds under a kilobyte, beside its annotations,
 * while it is applied.
 */
public final class LayerUpdate {
  private record Change(DocumentVersion document, @Nullable BytesRef value) {}

  private final String field;
  private final String docValuesField;
  private final LayerCoder coder = new LayerCoder();
  private final List<Change> changes = new ArrayList<>();

  /**
   * Starts with no changes.
   *
   * @param field a field that is indexed with positions, under any codec
   * @param layer any name without a slash. Each layer of a field takes one Lucene field
   */
  public LayerUpdate(String field, String layer) {
    LuceneVersions.check();
    this.field = field;
    this.docValuesField = LayerFormat.docValuesField(field, layer);
  }

  /** Makes these annotations, as they are now, all that the layer says about a document. */
  public LayerUpdate put(DocumentVersion document, LateAnnotations annotations) {
    changes.add(new Change(Objects.requireNonNull(document), coder.encode(annotations)));
    return this;
  }

  /** Takes the layer off a document. */
  public LayerUpdate remove(DocumentVersion document) {
    return put(document, new LateAnnotations());
  }

  /**
   * Hands the changes to a writer, in order. Like its other changes they show in the readers opened
   * afterwards, and are durable once it commits. Other threads may use the writer meanwhile:
   * annotations never reach another version of a document than the one named.
   *
   * <p>A deletion by query sees the changes if it is asked for after this returns, and not if it
   * was asked for before. To that end, this waits for a merge of a segment that it has changed.
   *
   * @throws StaleDocumentsException if the writer no longer has some of the versions, once the
   *     changes to all the others are made
   * @throws IllegalArgumentException if the field is not indexed with positions; then nothing has
   *     changed
   */
  public void applyTo(IndexWriter writer) throws IOException {
    List<DocumentVersion> stale = new ArrayList<>();
    LayerWriter layer = new LayerWriter(writer, field, docValuesField);
    for (List<Change> left = changes; !left.isEmpty(); ) {
      try (DirectoryReader current = DirectoryReader.open(writer)) {
        checkField(current);
        left = apply(left, layer, current, stale);
      }
    }
    layer.settle();
    if (!stale.isEmpty()) {
      throw new StaleDocumentsException(stale);
    }
  }

  private void checkField(IndexReader reader) {
    FieldInfo info = FieldInfos.getMergedFieldInfos(reader).fieldInfo(field);
    if (info == null
        ? reader.maxDoc() > 0
        : info.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) < 0) {
      throw new IllegalArgumentException(
          "field \"" + field + "\" is not indexed with positions, which a layer needs");
    }
  }

  /**
   * Writes to documents by their place, never by a term, which a newer version could have by now.
   * Returns the changes whose segment a merge has just taken away.
   */
  private List<Change> apply(
      List<Change> wanted, LayerWriter layer, IndexReader current, List<DocumentVersion> stale)
      throws IOException {
    List<VersionFinder> segments =
        current.leaves().stream().map(leaf -> new VersionFinder(leaf.reader())).toList();
    List<Change> moved = new ArrayList<>();
    int segment = 0;
    for (Change change : wanted) {
      int doc = -1;
      // Neighbours in an update are mostly neighbours in the index, so start at the last segment.
      for (int tried = 0; tried < segments.size(); tried++) {
        doc = segments.get(segment).find(change.document());
        if (doc >= 0) {
          break;
        }
        segment = (segment + 1) % segments.size();
      }
      if (doc < 0) {
        stale.add(change.document());
      } else if (!layer.write(segments.get(segment).reader(), doc, change.value)) {
        moved.add(change);
      }
    }
    return moved;
  }
}
