package io.annotative.bridge.late;

import io.annotative.codec.internal.LuceneVersions;
import io.annotative.queries.internal.late.LayerFormat;
import io.annotative.queries.internal.late.LayeredReader;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** Reads and drops the layers that {@link LayerUpdate} writes. */
public final class Layers {
  /** Each document that is cleared holds some memory until the next reader is opened. */
  private static final int DROPS_PER_READER = 1 << 17;

  private Layers() {}

  /**
   * Returns a reader in which each field has its layers' features among its terms, for any query.
   * An {@code AnnotativeQuery} sees them without it. Closing it closes {@code reader}. Reopen it as
   * any other, or give it to a {@code SearcherManager}. {@code IndexWriter.addIndexes} copies its
   * layers as layers.
   *
   * <p>Where the field or several layers have one feature, their lists are joined: of two spans
   * that nest the inner stays, and of two on the same positions that of the layer whose name sorts
   * last. The field's norms and total counts stay those of the indexed tokens, so that no word's
   * score changes. Late annotations have no offsets.
   */
  public static DirectoryReader wrap(DirectoryReader reader) throws IOException {
    LuceneVersions.check();
    return reader instanceof LayeredReader ? reader : new LayeredReader(reader);
  }

  /** Returns the layers of a field that some live document has. */
  public static SortedSet<String> names(IndexReader reader, String field) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      LeafReader segment = leaf.reader();
      for (Map.Entry<String, FieldInfo> layer :
          LayerFormat.layers(segment.getFieldInfos(), field).entrySet()) {
        BinaryDocValues values = DocValues.getBinary(segment, layer.getValue().name);
        if (nextLive(values, segment) != DocIdSetIterator.NO_MORE_DOCS) {
          names.add(layer.getKey());
        }
      }
    }
    return names;
  }

  /** Returns a copy of what a layer says about a document, which may be changed and put back. */
  public static LateAnnotations read(IndexReader reader, int doc, String field, String layer)
      throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    String name = LayerFormat.docValuesField(field, layer);
    BinaryDocValues values = DocValues.getBinary(leaf.reader(), name);
    return values.advanceExact(doc - leaf.docBase)
        ? LayerCoder.decode(values.binaryValue(), name)
        : new LateAnnotations();
  }

  /**
   * Takes a layer off all documents. Like any change, this lasts once the writer commits. It waits
   * for merges as {@link LayerUpdate#applyTo} does.
   */
  public static void drop(IndexWriter writer, String field, String layer) throws IOException {
    String name = LayerFormat.docValuesField(field, layer);
    LayerWriter values = new LayerWriter(writer, field, name);
    for (boolean done = false; !done; ) {
      try (DirectoryReader current = DirectoryReader.open(writer)) {
        done = clear(values, current, name);
      }
    }
    values.settle();
  }

  private static boolean clear(LayerWriter layer, IndexReader current, String name)
      throws IOException {
    int cleared = 0;
    for (LeafReaderContext leaf : current.leaves()) {
      BinaryDocValues values = DocValues.getBinary(leaf.reader(), name);
      for (int doc; (doc = nextLive(values, leaf.reader())) != DocIdSetIterator.NO_MORE_DOCS; ) {
        if (cleared++ == DROPS_PER_READER || !layer.write(leaf.reader(), doc, null)) {
          return false;
        }
      }
    }
    return true;
  }

  private static int nextLive(DocIdSetIterator docs, LeafReader segment) throws IOException {
    Bits live = segment.getLiveDocs();
    int doc = docs.nextDoc();
    while (doc != DocIdSetIterator.NO_MORE_DOCS && live != null && !live.get(doc)) {
      doc = docs.nextDoc();
    }
    return doc;
  }
}
