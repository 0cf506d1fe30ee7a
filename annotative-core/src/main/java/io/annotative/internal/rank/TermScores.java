package io.annotative.internal.rank;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.Sieve;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One term of a query: its postings' scores, and bounds on them, read forwards. */
public final class TermScores {
  private final AnnotationList list;
  private final Weighting weighting;
  private final float weight;
  private final Cursor postings;
  private final Cursor maxima;
  private @Nullable Cursor scout;
  private @Nullable Probe probe;
  private @Nullable Sieve sieve;
  private long lookUps;

  /** How many units hold the term. */
  final long count;

  /** No posting in the current window scores more. */
  float bound;

  public TermScores(
      AnnotationList postings,
      @Nullable AnnotationList maxima,
      Weighting weighting,
      float queryWeight)
      throws IOException {
    this.list = postings;
    this.weighting = weighting.forTerm(() -> occurrences(postings));
    this.count = postings.count();
    this.weight = weighting.termWeight(count, queryWeight);
    this.postings = postings.cursor(true);
    this.maxima = (maxima == null ? new HeapList() : maxima).cursor(true);
  }

  private static long occurrences(AnnotationList postings) throws IOException {
    long sum = 0;
    for (Cursor cursor = postings.cursor(true); cursor.nextBatch(); ) {
      for (int i = 0; i < cursor.size; i++) {
        sum += cursor.values[i] >>> 8;
      }
    }
    return sum;
  }

  /**
   * Sets {@link #bound} for the next window, or makes it negative if the term is surely not there.
   * Where no block maximum applies, or none can be trusted, it looks at the postings.
   */
  void enter(long from, long to, boolean trustMaxima) throws IOException {
    bound = -1;
    if (postings.start() > to) {
      return;
    }
    long at = from;
    if (trustMaxima) {
      for (maxima.seekEnd(from);
          at <= to && maxima.start() <= to;
          maxima.seekEnd(Math.min(at, to))) {
        scout(at, maxima.start() - 1);
        raise(weighting.bound(weight, maxima.kinds[maxima.index], maxima.values[maxima.index]));
        at = maxima.end() + 1;
      }
    }
    scout(at, to);
  }

  private void scout(long from, long to) throws IOException {
    if (from > to) {
      return;
    }
    Cursor cursor = scout != null ? scout : list.cursor(true);
    scout = cursor;
    for (cursor.seekStart(from); cursor.start() <= to; cursor.consume(1)) {
      raise(weighting.score(weight, cursor.kinds[cursor.index], cursor.values[cursor.index]));
    }
  }

  private void raise(float score) {
    bound = score > bound ? score : bound;
  }

  /** Replaces {@code into} by the window's postings. */
  void gather(long from, long to, Scored into) throws IOException {
    Cursor cursor = postings;
    int size = 0;
    for (cursor.seekStart(from); cursor.start() <= to; ) {
      long[] starts = cursor.starts;
      int first = cursor.index;
      int stop =
          starts[cursor.size - 1] <= to
              ? cursor.size
              : Cursor.search(starts, first, cursor.size, to + 1);
      into.reserve(size + stop - first);
      System.arraycopy(starts, first, into.starts, size, stop - first);
      double[] scores = into.scores;
      for (int i = first; i < stop; i++) {
        scores[size++] = weighting.score(weight, cursor.kinds[i], cursor.values[i]);
      }
      cursor.consume(stop - first);
    }
    into.size = size;
  }

  /** Returns the list's sieve, if it has one, for so many look-ups. */
  @Nullable Sieve sieve(int candidates) throws IOException {
    if (lookUps == 0) {
      sieve = list.sieve(0);
    }
    lookUps += candidates;
    return sieve;
  }

  /** Charges the list for this query's look-ups, so that a later one may have a sieve. */
  void finish() throws IOException {
    if (sieve == null && lookUps > 0) {
      list.sieve(lookUps);
    }
  }

  /** Adds the term's score to the candidates that hold it. */
  void addTo(Scored candidates, Matches room) throws IOException {
    if (probe == null) {
      probe = list.probe(true, 0);
    }
    room.reserve(candidates.size);
    int found =
        probe.findValues(candidates.starts, candidates.size, room.which, room.kinds, room.values);
    for (int i = 0; i < found; i++) {
      candidates.scores[room.which[i]] += weighting.score(weight, room.kinds[i], room.values[i]);
    }
  }

  /** Room for the postings that {@link #addTo} finds, which the terms of a query share. */
  static final class Matches {
    private int[] which = new int[0];
    private byte[] kinds = new byte[0];
    private long[] values = new long[0];

    private void reserve(int count) {
      if (which.length < count) {
        which = new int[2 * count];
        kinds = new byte[which.length];
        values = new long[which.length];
      }
    }
  }
}
