package io.annotative.bridge.late;

import io.annotative.bridge.internal.ScanningStoredFields;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds versions of documents among the live ones of a segment. It belongs to one thread. */
final class VersionFinder {
  private final LeafReader reader;
  private final BytesRef segment;
  private final @Nullable Bits live;
  private final Map<String, TermsEnum> ids = new HashMap<>();
  private final Map<String, NumericDocValues> numbers = new HashMap<>();
  private @Nullable PostingsEnum postings;
  private @Nullable StoredFields storedFields;

  VersionFinder(LeafReader reader) {
    this.reader = reader;
    this.segment = Versions.segmentId(reader);
    this.live = reader.getLiveDocs();
  }

  LeafReader reader() {
    return reader;
  }

  /** Returns the document, or -1. */
  int find(DocumentVersion version) throws IOException {
    if (version instanceof Versions.InSegment at) {
      return at.segment().equals(segment) && isLive(at.doc()) ? at.doc() : -1;
    }
    Term id = version instanceof Versions.Numbered n ? n.id() : ((Versions.Storing) version).id();
    TermsEnum dictionary = ids.get(id.field());
    if (dictionary == null) {
      dictionary = Terms.getTerms(reader, id.field()).iterator();
      ids.put(id.field(), dictionary);
    }
    if (dictionary.seekExact(id.bytes())) {
      PostingsEnum docs = dictionary.postings(postings, PostingsEnum.NONE);
      postings = docs;
      for (int doc; (doc = docs.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        if (isLive(doc) && isCurrent(version, doc)) {
          return doc;
        }
      }
    }
    return -1;
  }

  private boolean isLive(int doc) {
    return live == null || live.get(doc);
  }

  private boolean isCurrent(DocumentVersion version, int doc) throws IOException {
    if (version instanceof Versions.Numbered numbered) {
      NumericDocValues values = numbers.get(numbered.field());
      if (values == null || values.docID() > doc) {
        values = DocValues.getNumeric(reader, numbered.field());
        numbers.put(numbered.field(), values);
      }
      return values.advanceExact(doc) && values.longValue() == numbered.number();
    }
    Versions.Storing storing = (Versions.Storing) version;
    storedFields = storedFields != null ? storedFields : new ScanningStoredFields(reader);
    Document stored = storedFields.document(doc, Set.of(storing.field()));
    return Versions.digest(stored.getValues(storing.field())).equals(storing.digest());
  }
}
