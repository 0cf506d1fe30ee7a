package io.annotative.index;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query's hits as a person reads them: with their text, their context and parts selected from
 * them, in either order.
 *
 * <pre>{@code
 * Listing.Rows rows = Listing.of(books).select(List.of(title)).limit(10).open(index);
 * for (Listing.Row row; (row = rows.next()) != null; ) {
 *   System.out.println(row.selected().get(0));
 * }
 * }</pre>
 *
 * <p>A listing is immutable. Its rows are made one at a time, so memory does not grow with the
 * number of hits.
 */
public final class Listing {
  private final Expr query;
  private final boolean reversed;
  private final long limit;
  private final List<Expr> selections;
  private final long reach;
  private final @Nullable Expr unit;

  private Listing(
      Expr query,
      boolean reversed,
      long limit,
      List<Expr> selections,
      long reach,
      @Nullable Expr unit) {
    this.query = query;
    this.reversed = reversed;
    this.limit = limit;
    this.selections = selections;
    this.reach = reach;
    this.unit = unit;
  }

  /** Lists every hit of {@code query}, in the order of {@link Hits}. */
  public static Listing of(Expr query) {
    return new Listing(requireNonNull(query), false, Long.MAX_VALUE, List.of(), 0, null);
  }

  /** Lists the hits in the opposite order. */
  public Listing reversed() {
    return new Listing(query, !reversed, limit, selections, reach, unit);
  }

  /** Stops after this many rows. */
  public Listing limit(long rows) {
    return new Listing(query, reversed, notNegative("limit", rows), selections, reach, unit);
  }

  /** Gives each row the texts of these queries' hits that lie inside its hit. */
  public Listing select(List<Expr> parts) {
    return new Listing(query, reversed, limit, List.copyOf(parts), reach, unit);
  }

  /** Gives each row up to this many addresses on either side of its hit, within its record. */
  public Listing context(long addresses) {
    return new Listing(query, reversed, limit, selections, notNegative("context", addresses), null);
  }

  /**
   * Gives each row the rest of the innermost hit of {@code around} that holds its hit. Failing
   * that, it gets the rest of those that its two ends lie in. Context stays within a record.
   */
  public Listing context(Expr around) {
    return new Listing(query, reversed, limit, selections, 0, requireNonNull(around));
  }

  private static long notNegative(String what, long number) {
    if (number < 0) {
      throw new IllegalArgumentException("a " + what + " cannot be negative: " + number);
    }
    return number;
  }

  /**
   * Starts the listing on an index, which must stay open while the rows are read.
   *
   * @throws io.annotative.query.InvalidQueryException if one of its queries has endless hits
   */
  public Rows open(IndexView index) throws IOException {
    return new Rows(this, index);
  }

  /**
   * One hit. {@code before + text + after} reads as the hit in its context.
   *
   * @param hit its addresses and value
   * @param before the context before it, or empty
   * @param text its text
   * @param after the context after it, or empty
   * @param selected for each selected query, the texts of its hits inside this one
   */
  public record Row(
      Annotation hit, String before, String text, String after, List<List<String>> selected) {
    /** Only the library makes one, since later releases may add components. */
    @Internal
    public Row {}
  }

  /** A cursor over a listing's rows. It belongs to one thread. */
  public static final class Rows {
    private final IndexView index;
    private final Walk hits;
    private final List<HitsInside> selections = new ArrayList<>();
    private final @Nullable Surroundings surroundings;
    private long remaining;

    private Rows(Listing listing, IndexView index) throws IOException {
      this.index = index;
      this.hits = Walk.over(index, listing.query, listing.reversed);
      this.remaining = listing.limit;
      for (Expr selection : listing.selections) {
        selections.add(new HitsInside(index, selection));
      }
      this.surroundings =
          listing.reach == 0 && listing.unit == null
              ? null
              : new Surroundings(
                  index, listing.query, listing.reversed, listing.reach, listing.unit);
    }

    /** Returns the next row, or null after the last. */
    public @Nullable Row next() throws IOException {
      Annotation hit = remaining == 0 ? null : hits.next();
      if (hit == null) {
        remaining = 0;
        return null;
      }
      remaining--;
      List<List<String>> selected = new ArrayList<>(selections.size());
      for (HitsInside selection : selections) {
        List<String> texts = new ArrayList<>();
        for (Annotation part : selection.of(hit)) {
          texts.add(index.translate(part.start(), part.end()));
        }
        selected.add(List.copyOf(texts));
      }
      Excerpt excerpt = Excerpt.of(index, hit, surroundings == null ? hit : surroundings.of(hit));
      return new Row(hit, excerpt.before(), excerpt.text(), excerpt.after(), List.copyOf(selected));
    }
  }
}
