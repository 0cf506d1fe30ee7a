package io.annotative.internal.vector;

import io.annotative.internal.Tasks;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.util.FixedBitSet;

/** Links the codes of some vectors, which are on the heap, into a {@link Graph}. */
final class GraphBuilder implements Beam.Walk {
  private static final int WIDTH = Graph.WIDTH;
  private static final int BEAM = 100;

  /** A row that overflows keeps at most this many, so that it does not overflow again at once. */
  private static final int KEPT = WIDTH - 4;

  private final long[] addresses;
  private final long[] codes;
  private final int width;
  private final Graph graph;
  private final int[] links;
  private final FixedBitSet linked;
  private final Beam beam;
  private int entry = -1;
  private int current;

  GraphBuilder(long[] addresses, long[] codes, int width) {
    this.addresses = addresses;
    this.codes = codes;
    this.width = width;
    this.graph = new Graph(addresses);
    this.links = new int[Math.multiplyExact(graph.rows, WIDTH)];
    this.linked = new FixedBitSet(addresses.length);
    this.beam = new Beam(addresses.length);
    Arrays.fill(links, -1);
  }

  /**
   * Starts from an older graph. A node that has lost a neighbour chooses among that one's.
   *
   * @param moved for each of its nodes the number here, or -1
   */
  void adopt(Beam.Walk old, int[] moved, Tasks.Work check) throws IOException {
    int[] own = new int[WIDTH];
    int[] further = new int[WIDTH];
    for (int was = 0; was < moved.length; was++) {
      check.run();
      int node = moved[was];
      for (int level = node < 0 ? -1 : Graph.level(addresses[node]); level >= 0; level--) {
        int row = graph.row(level, node) * WIDTH;
        int kept = 0;
        LongStream.Builder heirs = LongStream.builder();
        for (int i = 0, count = old.neighbours(level, was, own); i < count; i++) {
          if (moved[own[i]] >= 0) {
            links[row + kept++] = moved[own[i]];
            continue;
          }
          for (int j = 0, more = old.neighbours(level, own[i], further); j < more; j++) {
            int heir = moved[further[j]];
            if (heir >= 0 && heir != node) {
              heirs.add(Beam.key(between(node, heir), heir));
            }
          }
        }
        fill(row, kept, bestFirst(heirs.build().toArray()), WIDTH);
      }
      if (node >= 0) {
        enter(node);
      }
    }
  }

  /** Links the nodes that are not yet, and returns all the rows. */
  int[] build(Tasks.Work check) throws IOException {
    // In the order of the text neighbours are alike, which would give a graph few long links.
    int[] order = IntStream.range(0, addresses.length).filter(node -> !linked.get(node)).toArray();
    SplittableRandom random = new SplittableRandom(order.length);
    for (int left = order.length; left > 0; left--) {
      check.run();
      int at = random.nextInt(left);
      insert(order[at]);
      order[at] = order[left - 1];
    }
    return links;
  }

  private void insert(int node) throws IOException {
    current = node;
    if (entry >= 0) {
      int top = Graph.level(addresses[entry]);
      int level = Math.min(top, Graph.level(addresses[node]));
      for (int from = beam.descend(this, entry, top, level); level >= 0; level--) {
        long[] near = beam.search(this, level, from, BEAM);
        int row = graph.row(level, node) * WIDTH;
        for (int i = 0, count = fill(row, 0, near, KEPT); i < count; i++) {
          link(level, links[row + i], node);
        }
        from = Beam.node(near[0]);
      }
    }
    enter(node);
  }

  private void enter(int node) {
    linked.set(node);
    if (entry < 0 || Graph.level(addresses[node]) > Graph.level(addresses[entry])) {
      entry = node;
    }
  }

  private void link(int level, int from, int to) {
    int row = graph.row(level, from) * WIDTH;
    for (int i = 0; i < WIDTH; i++) {
      if (links[row + i] < 0) {
        links[row + i] = to;
        return;
      }
    }
    long[] candidates = new long[WIDTH + 1];
    for (int i = 0; i <= WIDTH; i++) {
      int other = i < WIDTH ? links[row + i] : to;
      candidates[i] = Beam.key(between(from, other), other);
    }
    Arrays.fill(links, row, row + WIDTH, -1);
    fill(row, 0, bestFirst(candidates), KEPT);
  }

  private static long[] bestFirst(long[] keys) {
    Arrays.sort(keys);
    long[] reversed = new long[keys.length];
    Arrays.setAll(reversed, i -> keys[keys.length - 1 - i]);
    return reversed;
  }

  /**
   * Adds to a row those candidates that are nearer to its node than to any that it has, and returns
   * how many it has then. Of many copies of one vector a row thus holds one.
   */
  private int fill(int row, int count, long[] candidates, int most) {
    for (int i = 0; i < candidates.length && count < most; i++) {
      int candidate = Beam.node(candidates[i]);
      float score = Beam.score(candidates[i]);
      boolean apart = true;
      for (int j = 0; apart && j < count; j++) {
        apart =
            links[row + j] != candidate
                && between(candidate, links[row + j]) <= score
                && !areSame(candidate, links[row + j]);
      }
      if (apart) {
        links[row + count++] = candidate;
      }
    }
    return count;
  }

  private boolean areSame(int a, int b) {
    return Arrays.equals(codes, a * width, (a + 1) * width, codes, b * width, (b + 1) * width);
  }

  private float between(int a, int b) {
    return Quantizer.cosine(codes, a * width, codes, b * width, width);
  }

  @Override
  public float score(int node) {
    return between(current, node);
  }

  @Override
  public int neighbours(int level, int node, int[] into) {
    int row = graph.row(level, node) * WIDTH;
    int count = 0;
    for (; count < WIDTH && links[row + count] >= 0; count++) {
      into[count] = links[row + count];
    }
    return count;
  }
}
