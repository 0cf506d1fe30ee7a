package io.annotative.internal.vector;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/** A best-first walk of one level of a graph, with the best nodes that it has met. Reusable. */
final class Beam {
  /** A graph as one query sees it. */
  interface Walk {
    /** Returns how like the query a node is. */
    float score(int node) throws IOException;

    /** Copies a node's neighbours, and returns their number. */
    int neighbours(int level, int node, int[] into) throws IOException;
  }

  private final LongHeap open = new LongHeap(256);
  private final LongHeap best = new LongHeap(256);
  private final int[] neighbours = new int[Graph.WIDTH];
  private final long[] seen;
  private int[] seenWords = new int[1024];
  private int seenCount;

  Beam(int nodes) {
    this.seen = new long[FixedBitSet.bits2words(nodes)];
  }

  /** Packs a node with its score, so that greater keys are better. */
  static long key(float score, int node) {
    return (long) NumericUtils.floatToSortableInt(score) << 32 | node;
  }

  static float score(long key) {
    return NumericUtils.sortableIntToFloat((int) (key >> 32));
  }

  static int node(long key) {
    return (int) key;
  }

  /**
   * Returns the keys of up to {@code width} nodes, the best first, or null if that takes more than
   * {@code budget} scores.
   *
   * @param accepted the nodes that may be returned, or null for all; the walk passes through any
   */
  long @Nullable [] search(
      Walk walk, int level, int entry, int width, @Nullable FixedBitSet accepted, long budget)
      throws IOException {
    clear();
    isNew(entry);
    offer(key(walk.score(entry), entry), width, accepted);
    while (open.size() > 0 && (best.size() < width || ~open.top() >= best.top())) {
      int count = walk.neighbours(level, node(~open.pop()), neighbours);
      for (int i = 0; i < count; i++) {
        if (isNew(neighbours[i])) {
          offer(key(walk.score(neighbours[i]), neighbours[i]), width, accepted);
          budget--;
        }
      }
      if (budget < 0) {
        return null;
      }
    }
    long[] found = new long[best.size()];
    for (int i = found.length - 1; i >= 0; i--) {
      found[i] = best.pop();
    }
    return found;
  }

  /** As {@link #search}, among all nodes and at any cost. */
  long[] search(Walk walk, int level, int entry, int width) throws IOException {
    return requireNonNull(search(walk, level, entry, width, null, Long.MAX_VALUE));
  }

  /**
   * Goes greedily down from an entry on the top level, and returns a node to enter {@code level}
   * by.
   */
  int descend(Walk walk, int entry, int top, int level) throws IOException {
    for (int above = top; above > level; above--) {
      entry = node(search(walk, above, entry, 1)[0]);
    }
    return entry;
  }

  private void offer(long key, int width, @Nullable FixedBitSet accepted) {
    if (best.size() < width || key > best.top()) {
      open.push(~key);
      if (accepted != null && !accepted.get(node(key))) {
        return;
      }
      if (best.size() < width) {
        best.push(key);
      } else {
        best.updateTop(key);
      }
    }
  }

  private boolean isNew(int node) {
    long word = seen[node >>> 6];
    if (word == 0) {
      seenWords = ArrayUtil.grow(seenWords, seenCount + 1);
      seenWords[seenCount++] = node >>> 6;
    }
    seen[node >>> 6] = word | 1L << node;
    return (word & 1L << node) == 0;
  }

  private void clear() {
    open.clear();
    best.clear();
    while (seenCount > 0) {
      seen[seenWords[--seenCount]] = 0;
    }
  }
}
