package io.annotative.internal.vector;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shape of a hierarchical navigable small world (Malkov and Yashunin, 2018). A node's top level
 * follows from its address, so a merge keeps it. Each node has a row of {@link #WIDTH} neighbours
 * for each of its levels, filled up with -1: first the rows of level 0, then each node's others.
 */
final class Graph {
  static final int WIDTH = 32;

  /** The nodes above level 0, in order, and the row that each has for level 1. */
  private final int[] upperNodes;

  private final int[] upperRows;
  final int rows;
  final int entry;
  final int top;

  Graph(long[] addresses) {
    this.upperNodes =
        IntStream.range(0, addresses.length).filter(node -> level(addresses[node]) > 0).toArray();
    this.upperRows = new int[upperNodes.length];
    int row = addresses.length;
    int highest = 0;
    for (int i = 0; i < upperNodes.length; i++) {
      int level = level(addresses[upperNodes[i]]);
      upperRows[i] = row;
      row += level;
      highest = level > level(addresses[highest]) ? upperNodes[i] : highest;
    }
    this.rows = row;
    this.entry = highest;
    this.top = level(addresses[highest]);
  }

  /** One node in sixteen of each level is on the next too. */
  static int level(long address) {
    long mixed = (address + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
    return Long.numberOfLeadingZeros(mixed) / 4;
  }

  int row(int level, int node) {
    return level == 0 ? node : upperRows[Arrays.binarySearch(upperNodes, node)] + level - 1;
  }
}
