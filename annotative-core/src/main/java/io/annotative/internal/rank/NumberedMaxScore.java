package io.annotative.internal.rank;

import static io.annotative.internal.rank.NumberedPostings.WINDOW;

import io.annotative.internal.QueryScope;
import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.query.plan.ListSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exact top-k as {@link MaxScore} finds it, over {@link NumberedPostings}. The essential terms add
 * their scores into an array, where that one merges lists, and the others are looked up in a
 * bitmap.
 */
public final class NumberedMaxScore {
  /**
   * The share of the k-th best score that the optional terms' bounds may reach. Nearer to all of
   * it, they would rule out few candidates, and a look-up costs more than adding a posting does.
   */
  private static final double OPTIONAL_SHARE = 0.8;

  /** Covers the rounding in a sum of bounds. */
  private static final double SLACK = 1 + 1e-9;

  /** With more postings in a window, reading all its sums is quicker than going by the postings. */
  private static final int MANY = WINDOW / 2;

  private final UnitTable units;

  /** Those that cost most for the score that they can add come first, and are optional first. */
  private final NumberedTerm[] terms;

  /** Entry i is the sum of the bounds of the first i terms. */
  private final double[] boundSums;

  private NumberedMaxScore(UnitTable units, List<NumberedTerm> terms) {
    terms.sort(Comparator.comparingDouble(term -> term.bound / (term.count() + 1.0)));
    this.units = units;
    this.terms = terms.toArray(new NumberedTerm[0]);
    this.boundSums = new double[this.terms.length + 1];
    for (int i = 0; i < this.terms.length; i++) {
      boundSums[i + 1] = boundSums[i] + this.terms[i].bound * SLACK;
    }
  }

  /**
   * Prepares a search, or returns null if the cache does not have what it needs yet, or has no
   * room.
   *
   * @param model whose units are ranked
   * @param count how many it has
   */
  public static @Nullable NumberedMaxScore of(
      ListSource lists, ModelFeatures model, long count, List<QueryTerm> query) throws IOException {
    DecodedCache cache = lists.cache();
    // The table is credited as for reading this many ids, so a small model's comes at once.
    UnitTable units = UnitTable.of(lists, model.unit(), count, WINDOW / 4);
    if (cache == null || units == null) {
      return null;
    }
    List<NumberedTerm> terms = new ArrayList<>(query.size());
    boolean complete = true;
    for (QueryTerm term : query) {
      QueryScope.tick();
      String feature = term.model().term(term.term());
      // Another model's term is numbered by these units, and not by its own.
      String name = term.model().equals(model) ? feature : model.unit() + '\0' + feature;
      NumberedPostings postings = cache.peek(name, NumberedPostings.class);
      if (postings == null) {
        AnnotationList list = lists.oneOfMany(feature);
        if (list == null) {
          continue;
        }
        postings =
            NumberedPostings.of(name, list, units, term.weighting() instanceof DotProduct, cache);
      }
      if (postings != null && !postings.fits) {
        return null;
      }
      complete &= postings != null;
      if (postings != null) {
        terms.add(new NumberedTerm(postings, term));
      }
    }
    return complete ? new NumberedMaxScore(units, terms) : null;
  }

  public void run(TopK best, Workspace space) {
    UnitWindow room = space.window();
    Scored candidates = space.run(0);
    int windows = NumberedPostings.windows(units.count());
    int optionals = 0;
    for (int window = 0; window < windows; window++) {
      QueryScope.tick();
      double floor = best.floor();
      while (optionals < terms.length && boundSums[optionals + 1] < floor * OPTIONAL_SHARE) {
        optionals++;
      }
      propose(window, optionals, UnitWindow.bitsOf(floor - boundSums[optionals]), room);
      for (int term = optionals - 1; term >= 0 && room.size > 0; term--) {
        if (terms[term].countIn(window) > 0) {
          terms[term].addToCandidates(window, room);
        }
        room.keep(UnitWindow.bitsOf(floor - boundSums[term]));
      }
      if (room.size > 0) {
        room.moveTo(candidates, units, window * WINDOW);
        best.offer(candidates, Math.min(1, (window + 1.0) * WINDOW / units.count()));
      }
    }
  }

  /** Makes candidates of the units in which the terms from one on reach some bits together. */
  private void propose(int window, int first, long least, UnitWindow room) {
    int postings = 0;
    int present = 0;
    int last = first;
    for (int term = first; term < terms.length; term++) {
      int count = terms[term].countIn(window);
      postings += count;
      present += count > 0 ? 1 : 0;
      last = count > 0 ? term : last;
    }
    room.size = 0;
    if (present == 1) {
      terms[last].propose(window, room, least);
    } else if (present > 1) {
      for (int term = first; term <= last; term++) {
        terms[term].addAll(window, room);
      }
      if (postings > MANY) {
        room.takeAll(least);
        return;
      }
      for (int term = first; term <= last; term++) {
        terms[term].takeSums(window, room, least);
      }
    }
  }
}
