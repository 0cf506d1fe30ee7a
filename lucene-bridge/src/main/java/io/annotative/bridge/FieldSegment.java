package io.annotative.bridge;

import io.annotative.queries.internal.QueryAnalysis;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One field of an application's segment. Its text is found by analysing the stored values again.
 */
final class FieldSegment implements AddressedSegment {
  private final LeafReaderContext leaf;
  private final String field;
  private final Analyzer analyzer;

  // Guarded by this.
  private @Nullable AnalyzedValues last;
  private int lastDoc;

  FieldSegment(LeafReaderContext leaf, String field, Analyzer analyzer) {
    this.leaf = leaf;
    this.field = field;
    this.analyzer = analyzer;
  }

  /** The query has been through the analyzer already. */
  @Override
  public SegmentQuery query(Expr query) throws IOException {
    return SegmentQuery.of(leaf.reader(), field, query, QueryAnalysis.WORDS);
  }

  @Override
  public int documents() {
    return leaf.reader().maxDoc();
  }

  @Override
  public long base(int doc) {
    return (leaf.docBase + doc) * LuceneField.ADDRESSES_PER_DOCUMENT;
  }

  @Override
  public int documentAt(long address) {
    long doc = address / LuceneField.ADDRESSES_PER_DOCUMENT - leaf.docBase;
    return (int) Math.max(0, Math.min(documents() - 1, doc));
  }

  @Override
  public synchronized @Nullable String text(int doc, long start, long end) throws IOException {
    Bits live = leaf.reader().getLiveDocs();
    if (live != null && !live.get(doc)) {
      return null;
    }
    if (last == null || doc != lastDoc) {
      String[] values = leaf.reader().storedFields().document(doc, Set.of(field)).getValues(field);
      last = new AnalyzedValues(analyzer, field, values);
      lastDoc = doc;
    }
    return last.text(Math.max(start, base(doc)) - base(doc), end - base(doc));
  }
}
