package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.query.Expr;
import io.annotative.rank.CoverRanker;
import org.jspecify.annotations.Nullable;

/**
 * How a search ranks by short spans, without statistics. Unless a unit, a content or an id is
 * given, all three are those of the request's model or, if the index has none, whole records are
 * ranked.
 *
 * @param query whose hits are the spans, or null if they are the covers of the request's words
 * @param unit what is ranked, or null
 * @param content the parts of a unit that count, or null
 * @param id what names a unit, or null
 * @param cutoff the length up to which a span counts in full
 */
public record CoverSearch(
    @Nullable Expr query,
    @Nullable Expr unit,
    @Nullable Expr content,
    @Nullable Expr id,
    int cutoff) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public CoverSearch {
    Checks.require(cutoff >= 1, "cutoff", "the cutoff must be at least 1");
  }

  /** Ranks by the cover density of the request's words. */
  public static CoverSearch ofWords() {
    return new CoverSearch(null, null, null, null, CoverRanker.DEFAULT_CUTOFF);
  }

  /** Ranks by the shortest hits of a query. The request's words then only choose the snippets. */
  public static CoverSearch of(Expr query) {
    return new CoverSearch(requireNonNull(query), null, null, null, CoverRanker.DEFAULT_CUTOFF);
  }

  /** Ranks the hits of this query. */
  public CoverSearch withUnit(Expr unit) {
    return new CoverSearch(query, requireNonNull(unit), content, id, cutoff);
  }

  /** Counts only what lies in the hits of this query. */
  public CoverSearch withContent(Expr content) {
    return new CoverSearch(query, unit, requireNonNull(content), id, cutoff);
  }

  /** Names each unit by the first hit of this query in it, or else in its record. */
  public CoverSearch withId(Expr id) {
    return new CoverSearch(query, unit, content, requireNonNull(id), cutoff);
  }

  /** Counts spans of up to this many addresses in full. */
  public CoverSearch withCutoff(int cutoff) {
    return new CoverSearch(query, unit, content, id, cutoff);
  }
}
