package io.annotative.bridge;

import io.annotative.bridge.internal.ScanningStoredFields;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.text.StoredText;
import io.annotative.queries.internal.DocumentTexts;
import io.annotative.queries.internal.QueryTerms;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The records of one Lucene segment: where each lies, and its text. Lucene reads doc values and
 * stored fields unchecked, so each is verified here before its first use. Threads may share it.
 */
final class RecordSegment implements AddressedSegment {
  private final SegmentReader reader;
  private final LeafReader layered;
  private final Words words;
  private volatile long @Nullable [] bases;

  // Guarded by this.
  private @Nullable StoredFields stored;
  private @Nullable StoredText lastText;
  private int lastDoc;

  RecordSegment(LeafReader layered, Words words) throws IOException {
    this.reader = (SegmentReader) FilterLeafReader.unwrap(layered);
    this.layered = layered;
    this.words = words;
    if (layered instanceof FilterLeafReader) {
      reader.getDocValuesReader().checkIntegrity(); // Late layers are doc values.
    }
  }

  @Override
  public SegmentQuery query(Expr query) throws IOException {
    return SegmentQuery.of(layered, Layout.CONTENT, terms(query));
  }

  /**
   * Returns lists on which all these queries can be planned, as {@link SegmentQuery#lists} does.
   */
  @Nullable ListSource lists(List<Expr> queries) throws IOException {
    Expr all = Expr.oneOf(queries.toArray(new Expr[0]));
    return SegmentQuery.lists(layered, Layout.CONTENT, terms(all), queries);
  }

  private QueryTerms terms(Expr query) {
    DocumentTexts texts = (doc, start, end) -> text(doc, base(doc) + start, base(doc) + end);
    return new QueryTerms(query, words).withTexts(texts);
  }

  LeafReader reader() {
    return reader;
  }

  /** Returns the verified values of a field, which need not exist. */
  BinaryDocValues binaryValues(String field) throws IOException {
    bases();
    return DocValues.getBinary(reader, field);
  }

  /** Returns the documents that are not deleted, or null for all. */
  @Nullable Bits live() {
    return reader.getLiveDocs();
  }

  @Override
  public int documents() {
    return reader.maxDoc();
  }

  @Override
  public long base(int doc) throws IOException {
    return bases()[doc];
  }

  @Override
  public int documentAt(long address) throws IOException {
    long[] known = bases();
    if (address >= known[known.length - 1]) {
      return known.length - 1;
    }
    return address < known[0] ? 0 : Cursor.search(known, 0, known.length, address + 1) - 1;
  }

  @Override
  public synchronized @Nullable String text(int doc, long start, long end) throws IOException {
    StoredText text = read(doc);
    if (text == null) {
      return null;
    }
    long base = base(doc);
    long first = Math.max(start, base);
    long last = Math.min(end, base + text.tokens() - 1);
    return first > last ? null : text.readable((int) (first - base), (int) (last - base));
  }

  /** Returns a record's text, or null if it is deleted. */
  synchronized @Nullable StoredText read(int doc) throws IOException {
    Bits live = reader.getLiveDocs();
    if (live != null && !live.get(doc)) {
      return null;
    }
    if (lastText == null || doc != lastDoc) {
      BytesRef text = storedFields().document(doc).getBinaryValue(Layout.TEXT);
      if (text == null) {
        throw foreign("has no text");
      }
      lastText = new StoredText(text.bytes, text.offset);
      lastDoc = doc;
    }
    return lastText;
  }

  private StoredFields storedFields() throws IOException {
    if (stored == null) {
      reader.getFieldsReader().checkIntegrity();
      stored = new ScanningStoredFields(reader);
    }
    return stored;
  }

  private long[] bases() throws IOException {
    long[] known = bases;
    return known != null ? known : readBases();
  }

  private synchronized long[] readBases() throws IOException {
    long[] known = bases;
    if (known == null) {
      if (reader.getDocValuesReader() != null) {
        reader.getDocValuesReader().checkIntegrity();
      }
      NumericDocValues values = DocValues.getNumeric(reader, Layout.BASE);
      known = new long[reader.maxDoc()];
      for (int doc = 0; doc < known.length; doc++) {
        if (!values.advanceExact(doc) || (doc > 0 && values.longValue() < known[doc - 1])) {
          throw foreign("has no address, or is out of order");
        }
        known[doc] = values.longValue();
      }
      bases = known;
    }
    return known;
  }

  private CorruptIndexException foreign(String fault) {
    return new CorruptIndexException(
        "a document " + fault + "; was the index changed by another writer?",
        reader.getSegmentName());
  }
}
