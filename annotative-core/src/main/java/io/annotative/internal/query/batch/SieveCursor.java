package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Sieve;
import java.io.IOException;

/**
 * Drops, from an operator's rarer operand, hits that plainly have no hit of the other in reach. It
 * keeps some that have none, so the operator still does its own work on the rest.
 */
final class SieveCursor extends Cursor {
  /**
   * Where the other operand's hit must start.
   *
   * @param fromEnd whether {@code from} counts from a hit's end, rather than from its start
   * @param from the least distance
   * @param toEnd likewise for {@code to}
   * @param to the greatest distance
   */
  record Range(boolean fromEnd, long from, boolean toEnd, long to) {}

  /** With something to hand on, it reads no further than this many batches. */
  private static final int MAX_BATCHES = 16;

  private static final int MIN_CAPACITY = 32;

  private final Cursor source;
  private final Sieve sieve;
  private final Range range;

  /** Few of the source's {@code hits} pass, and the operators above size their columns by ours. */
  SieveCursor(Cursor source, long hits, Sieve sieve, Range range) {
    super(Math.max(MIN_CAPACITY, hits / 16), source.starts == source.ends, false);
    this.source = source;
    this.sieve = sieve;
    this.range = range;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    long reaching = sieve.first() - range.to();
    source.seek(
        range.toEnd() ? minStart : Math.max(minStart, reaching),
        range.toEnd() ? Math.max(minEnd, reaching) : minEnd);
    long[] froms = range.fromEnd() ? source.ends : source.starts;
    long limit = Math.min(END - 1, sieve.last() - range.from());
    int kept = 0;
    for (int batches = 0;
        froms[source.index] <= limit && (kept == 0 || (kept < wanted / 2 && batches < MAX_BATCHES));
        batches++) {
      int from = source.index;
      int to = Math.min(source.size, from + starts.length - kept);
      to = froms[to - 1] <= limit ? to : search(froms, from, to, limit + 1);
      kept =
          ends == starts
              ? sieve.siftPoints(source.starts, from, to, range.from(), range.to(), starts, kept)
              : siftSpans(from, to, kept);
      source.consume(to - from);
    }
    return kept;
  }

  private int siftSpans(int from, int to, int kept) {
    long[] froms = range.fromEnd() ? source.ends : source.starts;
    long[] tos = range.toEnd() ? source.ends : source.starts;
    long least = range.from();
    long most = range.to();
    for (int i = from; i < to; i++) {
      starts[kept] = source.starts[i];
      ends[kept] = source.ends[i];
      kept += sieve.mayStartWithin(froms[i] + least, tos[i] + most);
    }
    return kept;
  }
}
