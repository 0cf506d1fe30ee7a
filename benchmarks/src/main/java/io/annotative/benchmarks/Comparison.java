package io.annotative.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times classes of work on both sides and prints a row for each.
 *
 * <p>All classes are warmed up before any is timed, so that the compiler has seen every kind of
 * query, as it has in a real application. The two sides then take turns, round after round, and a
 * class's time is its median round.
 */
final class Comparison {
  /** Does a class's work once, and returns its answers, which must equal the other side's. */
  interface Work {
    Object run() throws Exception;
  }

  private record Row(String name, Work ours, Work peer) {}

  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 7;

  private final Setting setting;
  private final String peerName;
  private final long turnNanos;
  private final List<Row> rows = new ArrayList<>();

  /** Makes a comparison in which each side repeats a class for {@code turnMillis} in each round. */
  Comparison(Setting setting, String peerName, int turnMillis) {
    this.setting = setting;
    this.peerName = peerName;
    this.turnNanos = setting.scaled(turnMillis * 1000) * 1000L;
  }

  void add(String name, Work ours, Work peer) {
    rows.add(new Row(name, ours, peer));
  }

  /** Prints the table, whose last line is the geometric mean of the peer's times over ours. */
  void run() throws Exception {
    for (Row row : rows) {
      Object ours = row.ours().run();
      Object peer = row.peer().run();
      if (!ours.equals(peer)) {
        throw new IllegalStateException(
            "the answers to " + row.name() + " differ:\n" + ours + "\n" + peerName + ":\n" + peer);
      }
    }
    double[][] ours = new double[rows.size()][ROUNDS];
    double[][] peer = new double[rows.size()][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int r = 0; r < rows.size(); r++) {
        ours[r][Math.max(0, round)] = turn(rows.get(r).ours());
        peer[r][Math.max(0, round)] = turn(rows.get(r).peer());
      }
    }
    Table table = new Table(setting, "ms", peerName);
    for (int r = 0; r < rows.size(); r++) {
      table.row(rows.get(r).name(), median(ours[r]), median(peer[r]));
    }
    table.finish();
  }

  /** Returns the milliseconds that the work takes. */
  private double turn(Work work) throws Exception {
    long start = System.nanoTime();
    long elapsed;
    int runs = 0;
    do {
      requireNonNull(work.run());
      runs++;
      elapsed = System.nanoTime() - start;
    } while (elapsed < turnNanos);
    return (double) elapsed / 1e6 / runs;
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
