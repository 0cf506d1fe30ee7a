package io.annotative.internal.rank;

import static io.annotative.internal.rank.NumberedPostings.PLACE_BITS;
import static io.annotative.internal.rank.NumberedPostings.WINDOW;

import io.annotative.internal.Values;
import java.io.IOException;

/** One term of a query, scored a window of units at a time. */
final class NumberedTerm {
  private static final int PLACE = WINDOW - 1;

  private final NumberedPostings postings;
  private final Weighting weighting;
  private final float weight;

  /** No posting scores more. */
  final float bound;

  NumberedTerm(NumberedPostings postings, QueryTerm term) throws IOException {
    this.postings = postings;
    this.weighting = term.weighting().forTerm(() -> postings.occurrences);
    this.weight = weighting.termWeight(postings.count, term.weight());
    this.bound = weighting.bound(weight, Values.LONG, postings.summary);
  }

  long count() {
    return postings.count;
  }

  int countIn(int window) {
    return postings.firsts[window + 1] - postings.firsts[window];
  }

  private float score(int entry) {
    return weighting.score(weight, Values.LONG, entry >>> PLACE_BITS);
  }

  /** Adds the term's scores to the window's sums. */
  void addAll(int window, UnitWindow room) {
    int[] entries = postings.entries;
    double[] sums = room.sums;
    for (int i = postings.firsts[window], to = postings.firsts[window + 1]; i < to; i++) {
      sums[entries[i] & PLACE] += score(entries[i]);
    }
  }

  /** Makes candidates of the term's units whose sums reach some bits, and empties those sums. */
  void takeSums(int window, UnitWindow room, long least) {
    int[] entries = postings.entries;
    int size = room.size;
    for (int i = postings.firsts[window], to = postings.firsts[window + 1]; i < to; i++) {
      size = room.take(entries[i] & PLACE, size, least);
    }
    room.size = size;
  }

  /** Makes candidates of the units in which the term alone reaches some bits. */
  void propose(int window, UnitWindow room, long least) {
    int[] entries = postings.entries;
    int size = 0;
    for (int i = postings.firsts[window], to = postings.firsts[window + 1]; i < to; i++) {
      double score = score(entries[i]);
      room.places[size] = entries[i] & PLACE;
      room.scores[size] = score;
      size += UnitWindow.reaches(score, least);
    }
    room.size = size;
  }

  /** Adds the term's score to the candidates that hold it. */
  void addToCandidates(int window, UnitWindow room) {
    long[] bitmap = postings.bitmap;
    int found = bitmap != null ? findInBitmap(bitmap, window, room) : findInEntries(window, room);
    for (int i = 0; i < found; i++) {
      room.scores[room.holders[i]] += score(postings.entries[room.indexes[i]]);
    }
  }

  /** Whether a candidate holds the term cannot be predicted, so neither search branches on it. */
  private static int findInBitmap(long[] bitmap, int window, UnitWindow room) {
    int found = 0;
    for (int i = 0; i < room.size; i++) {
      int place = room.places[i];
      long word = bitmap[(window << (PLACE_BITS - 5)) + (place >>> 5)];
      room.holders[found] = i;
      room.indexes[found] = (int) (word >>> 32) + Integer.bitCount((int) word & ((1 << place) - 1));
      found += ((int) word >>> place) & 1;
    }
    return found;
  }

  private int findInEntries(int window, UnitWindow room) {
    int[] entries = postings.entries;
    int[] slots = room.slots;
    int from = postings.firsts[window];
    int to = postings.firsts[window + 1];
    for (int i = from; i < to; i++) {
      slots[entries[i] & PLACE] = i;
    }
    // A slot is never cleared. It is this term's if it leads to an entry that leads back to it.
    int found = 0;
    for (int i = 0; i < room.size; i++) {
      int place = room.places[i];
      int index = Math.min(Math.max(slots[place], from), to - 1);
      room.holders[found] = i;
      room.indexes[found] = index;
      found += (((entries[index] & PLACE) ^ place) - 1) >>> 31;
    }
    return found;
  }
}
