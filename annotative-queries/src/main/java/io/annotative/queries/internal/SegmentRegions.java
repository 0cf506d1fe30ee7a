package io.annotative.queries.internal;

import static java.util.Objects.requireNonNullElse;

import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.aggregate.ListRegion;
import io.annotative.internal.query.aggregate.TableSource;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.queries.internal.postings.Occurrences;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Shows some documents of a segment's field, in any postings format, to the collectors of tables.
 */
public final class SegmentRegions {
  /** With more than one document in so many, reading the whole segment's lists is quicker. */
  private static final int DENSE_SHARE = 32;

  private static final int CHUNK = 128;

  private final LeafReader segment;
  private final String field;
  private final QueryTerms terms;
  private final List<Expr> parts;
  private final DocumentTexts texts;

  /**
   * Prepares for some queries.
   *
   * @param terms those of a query that has each of {@code parts} in it
   * @param texts gives the texts that no column has
   */
  public SegmentRegions(
      LeafReader segment, String field, QueryTerms terms, List<Expr> parts, DocumentTexts texts) {
    this.segment = segment;
    this.field = field;
    this.terms = terms;
    this.parts = parts;
    this.texts = texts;
  }

  /** Gives a reader regions that together hold just these documents, whose numbers rise. */
  public void read(int[] docs, TableSource.Reader reader) throws IOException {
    Terms dictionary = SegmentQuery.positions(segment, field);
    if (dictionary == null) {
      return;
    }
    boolean many = (long) docs.length * DENSE_SHARE > segment.maxDoc();
    ListSource whole = many ? SegmentQuery.lists(segment, field, terms, parts) : null;
    if (whole != null) {
      FixedBitSet chosen = new FixedBitSet(segment.maxDoc());
      Arrays.stream(docs).forEach(chosen::set);
      reader.read(new Documents(whole, docs.length < segment.maxDoc() ? chosen : null, doc -> doc));
      return;
    }
    SegmentTerms found = new SegmentTerms(dictionary, terms, Map.of());
    IdentityHashMap<Occurrences, PostingsEnum> opened = new IdentityHashMap<>();
    int most = terms.allowsPartition() ? CHUNK : 1;
    for (int from = 0, size = 1; from < docs.length; ) {
      int[] chunk = Arrays.copyOfRange(docs, from, Math.min(docs.length, from + size));
      ChunkSource lists = new ChunkSource(found, opened, chunk);
      reader.read(new Documents(lists, null, index -> chunk[index]));
      from += chunk.length;
      size = lists.isHeavy() ? Math.max(1, size / 2) : Math.min(most, 2 * size);
    }
  }

  private final class Documents extends ListRegion {
    private final @Nullable Partition partition;
    private final IntUnaryOperator ids;

    Documents(ListSource lists, @Nullable Bits chosen, IntUnaryOperator ids) throws IOException {
      super(lists, chosen, 0, Cursor.END);
      this.partition = lists.partition();
      this.ids = ids;
    }

    @Override
    public String text(long start, long end) throws IOException {
      QueryScope.tick();
      int index = partition == null ? 0 : partition.document(start);
      long base = partition == null ? 0 : partition.base(index);
      return requireNonNullElse(texts.text(ids.applyAsInt(index), start - base, end - base), "");
    }
  }
}
