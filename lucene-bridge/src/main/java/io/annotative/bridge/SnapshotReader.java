package io.annotative.bridge;

import io.annotative.bridge.internal.HitUnits;
import io.annotative.bridge.internal.UnitReader;
import io.annotative.bridge.internal.Vocabulary;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReader;

/**
 * Opens a store's snapshot as a Lucene reader whose documents are the hits of a query.
 *
 * <pre>{@code
 * try (LeafReader speeches = SnapshotReader.open(snapshot, Expr.parse("<SPEECH>"))) {
 *   new IndexSearcher(speeches).search(new TermQuery(new Term(SnapshotReader.TEXT, "love")), 10);
 * }
 * }</pre>
 *
 * <p>Documents are numbered in the order of the hits, which may overlap and nest. A document has
 * what lies wholly within its hit, at positions that count from the hit's start. Only the feature
 * {@code :} is cut to fit, so that each document is a record. Where there are no hits, the reader
 * has one deleted document.
 */
public final class SnapshotReader {
  /** The field of the words alone, with positions and norms, and the text as a stored string. */
  public static final String TEXT = "text";

  /**
   * The field of the words and all annotations, for an {@link
   * io.annotative.queries.AnnotativeQuery}. The values of a feature named like {@code @head} are
   * taken for links, and count from the document's start.
   */
  public static final String ANNOTATED = "annotated";

  /** The numeric doc values field of each hit's first address. */
  public static final String START = "start";

  /** The numeric doc values field of each hit's last address. */
  public static final String END = "end";

  private SnapshotReader() {}

  /**
   * Returns the reader, which must be closed before the snapshot is. Opening reads each of the
   * snapshot's lists once, and keeps the terms and the hits in memory; postings and text are read
   * from the store when asked for.
   *
   * @throws io.annotative.query.InvalidQueryException if the query has endless hits
   * @throws IllegalArgumentException if the hits are too many or too long for Lucene
   */
  public static LeafReader open(Snapshot snapshot, Expr documents) throws IOException {
    LuceneVersions.check();
    HitUnits units = new HitUnits();
    for (Hits hits = snapshot.hits(documents); hits.next(); ) {
      units.add(hits.start(), hits.end());
    }
    Vocabulary vocabulary = new Vocabulary(snapshot, units);
    return UnitReader.of(
        units.count(),
        Map.of(TEXT, vocabulary.words(), ANNOTATED, vocabulary.everything()),
        Map.of(START, units::start, END, units::end),
        Map.of(TEXT, doc -> snapshot.translate(units.start(doc), units.end(doc))));
  }
}
