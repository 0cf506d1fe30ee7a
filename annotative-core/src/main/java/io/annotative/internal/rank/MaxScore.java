package io.annotative.internal.rank;

import io.annotative.internal.QueryScope;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Sieve;
import io.annotative.internal.query.batch.Cursors;
import io.annotative.internal.query.plan.Plan;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exact top-k by block-max MaxScore, a window of addresses at a time.
 *
 * <p>In each window, the commonest terms whose bounds together fall short of the k-th best score
 * cannot lift a unit into the top k by themselves. Only the other, <em>essential</em> terms propose
 * candidates. The rest are then looked up, the strongest first, for the candidates that can still
 * make it. If a filter allows fewer units than the essential terms would propose, it proposes them
 * instead.
 */
public final class MaxScore {
  /** Windows are sized to propose about this many: enough for tight loops, few for tight bounds. */
  private static final int CANDIDATES = 768;

  /** Covers the rounding in a sum of bounds. */
  private static final double SLACK = 1 + 1e-9;

  private final TermScores[] terms;
  private final @Nullable Cursor allowed;
  private final long allowedEstimate;
  private final Cursor late;
  private final long limit;
  private final TopK best;
  private final TermScores[] optional;
  private final TermScores[] essential;

  /** Entry i is the sum of the bounds of the first i optional terms. */
  private final double[] optionalSums;

  private final Workspace room;

  /**
   * Prepares a search.
   *
   * @param allowed the units that may be ranked, or null for all
   * @param late the units that block maxima do not account for, if any
   * @param limit an address past all units
   */
  public MaxScore(
      List<TermScores> terms,
      @Nullable Plan allowed,
      @Nullable AnnotationList late,
      long limit,
      TopK best,
      Workspace room)
      throws IOException {
    this.room = room;
    this.terms = terms.toArray(new TermScores[0]);
    Arrays.sort(this.terms, Comparator.comparingLong(term -> -term.count));
    this.allowed = allowed == null ? null : new Cursors(null, Cursor.END).open(allowed, false);
    this.allowedEstimate = allowed == null ? Long.MAX_VALUE : allowed.shape().estimate();
    this.late = (late == null ? new HeapList() : late).cursor(false);
    this.limit = limit;
    this.best = best;
    this.optional = new TermScores[this.terms.length];
    this.essential = new TermScores[this.terms.length];
    this.optionalSums = new double[this.terms.length + 1];
  }

  public void run() throws IOException {
    long postings = 0;
    for (TermScores term : terms) {
      postings += term.count;
    }
    long width = 1 + limit / (1 + postings / CANDIDATES);
    for (long from = 0; postings > 0 && from < limit; ) {
      if (allowed != null) {
        allowed.seekStart(from);
        from = Math.min(limit, allowed.start());
      }
      long to = from + width - 1;
      int proposed = window(from, to);
      from = to + 1;
      if (proposed > 2 * CANDIDATES) {
        width = 1 + width / 2;
      } else if (proposed < CANDIDATES / 2 && (proposed > 0 || width / 4 < widthForRarest())) {
        width = Math.min(limit, 2 * width);
      }
    }
    for (TermScores term : terms) {
      term.finish();
    }
  }

  /** Where whole windows are skipped, wider ones would only loosen the bounds that allow it. */
  private long widthForRarest() {
    return limit / (1 + terms[terms.length - 1].count / (CANDIDATES / 4));
  }

  /** Returns how many postings proposed candidates. */
  private int window(long from, long to) throws IOException {
    QueryScope.tick();
    late.seekStart(from);
    double floor = best.floor();
    int optionals = 0;
    int essentials = 0;
    long essentialCount = 0;
    for (TermScores term : terms) {
      QueryScope.tick();
      term.enter(from, to, late.start() > to);
      if (term.bound < 0) {
        continue;
      }
      if ((optionalSums[optionals] + term.bound) * SLACK < floor) {
        optionals = addOptional(term, optionals);
      } else {
        essential[essentials++] = term;
        essentialCount += term.count;
      }
    }
    if (essentials == 0) {
      return 0;
    }
    int proposed = 0;
    Scored candidates;
    if (allowed != null && allowedEstimate < essentialCount / 4) {
      candidates = proposeAllowed(allowed, to);
      proposed = candidates.size;
      while (essentials > 0) {
        optionals = addOptional(essential[--essentials], optionals);
      }
      floor = Math.max(floor, Double.MIN_NORMAL);
    } else {
      for (int i = 0; i < essentials; i++) {
        essential[essentials - 1 - i].gather(from, to, room.run(i));
        proposed += room.run(i).size;
      }
      if (essentials > 1 && floor > 0) {
        sift(essentials, proposed, optionals, floor);
      }
      candidates = room.merge(essentials);
      keepAllowed(candidates);
    }
    while (optionals > 0 && candidates.size > 0) {
      double withTerm = floor - optionalSums[optionals] * SLACK;
      TermScores term = optional[--optionals];
      double withoutTerm = floor - optionalSums[optionals] * SLACK;
      Sieve sieve = term.sieve(candidates.size);
      if (sieve == null) {
        candidates.keepAtLeast(withTerm);
      } else {
        candidates.keepAtLeast(withTerm, withoutTerm, sieve);
      }
      term.addTo(candidates, room.matches);
    }
    candidates.keepAtLeast(floor);
    best.offer(candidates, (to + 1.0) / (double) limit);
    return proposed;
  }

  private int addOptional(TermScores term, int count) {
    optional[count] = term;
    optionalSums[count + 1] = optionalSums[count] + term.bound;
    return count + 1;
  }

  /**
   * Drops the postings of units that cannot make it, even with all the optional terms, or that
   * plainly lack the strongest of those and cannot make it with the others.
   */
  private void sift(int runs, int postings, int optionals, double floor) throws IOException {
    Sieve sieve = optionals == 0 ? null : optional[optionals - 1].sieve(postings);
    double withTerm = floor - optionalSums[optionals] * SLACK;
    double withoutTerm = floor - optionalSums[Math.max(0, optionals - 1)] * SLACK;
    if (optionals > 0 && sieve == null) {
      return;
    }
    for (int i = 0; i < runs; i++) {
      room.cells.add(room.run(i));
    }
    for (int i = 0; i < runs; i++) {
      room.cells.sift(room.run(i), withTerm, withoutTerm, sieve);
    }
    room.cells.clear();
  }

  private Scored proposeAllowed(Cursor units, long to) throws IOException {
    Scored candidates = room.run(0);
    for (candidates.size = 0; units.start() <= to; units.consume(1)) {
      candidates.add(units.start(), 0);
    }
    return candidates;
  }

  private void keepAllowed(Scored candidates) throws IOException {
    if (allowed != null) {
      for (int i = 0; i < candidates.size; i++) {
        allowed.seekStart(candidates.starts[i]);
        candidates.scores[i] = allowed.start() == candidates.starts[i] ? candidates.scores[i] : -1;
      }
      candidates.keepAtLeast(0);
    }
  }
}
