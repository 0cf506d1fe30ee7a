package io.annotative.bridge.late;

import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;

/**
 * Names a document as it was when annotations were computed for it. Instances are immutable, and
 * hold on to no reader.
 */
public sealed interface DocumentVersion
    permits Versions.Numbered, Versions.Storing, Versions.InSegment {
  /**
   * Names the document with this id for as long as a numeric doc values field has this number. The
   * application changes the number whenever it changes the document.
   */
  static DocumentVersion numbered(Term id, String versionField, long version) {
    return new Versions.Numbered(id, versionField, version);
  }

  /** Names the document with this id for as long as a stored field has exactly these strings. */
  static DocumentVersion storing(Term id, String storedField, String... values) {
    return new Versions.Storing(id, storedField, Versions.digest(values));
  }

  /**
   * Names a reader's document, for an index that has no ids. It goes stale when the document is
   * updated or deleted, but also when its segment is merged.
   *
   * @throws IllegalArgumentException if the reader is not over the segments of an index
   */
  static DocumentVersion of(IndexReader reader, int doc) {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    return new Versions.InSegment(Versions.segmentId(leaf.reader()), doc - leaf.docBase);
  }
}
