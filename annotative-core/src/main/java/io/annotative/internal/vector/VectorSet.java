package io.annotative.internal.vector;

import io.annotative.internal.Tasks;
import io.annotative.internal.io.Gate;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The vectors that one view has under a name. Threads may share it. */
public final class VectorSet {
  public static final VectorSet EMPTY =
      new VectorSet("", List.of(), new Gate("the vectors", () -> {}));

  /** Takes a unit, with its vector if it wants that. */
  public interface Visitor {
    void visit(long start, long end, Tasks.Task<float[]> vector) throws IOException;
  }

  private final String name;
  private final List<LivePart> parts;
  private final Gate gate;

  /** No part may be empty, and no two may have a live vector at one address. */
  public VectorSet(String name, List<LivePart> parts, Gate gate) {
    this.name = name;
    this.parts = parts;
    this.gate = gate;
  }

  /** Throws {@link IllegalArgumentException} unless a set may have this name. */
  public static String checkName(String name) {
    if (!name.matches("[\\p{L}\\p{N}_.-]{1,100}")) {
      throw new IllegalArgumentException(
          "the name of vectors has 1 to 100 letters, digits, dots, hyphens and underscores");
    }
    return name;
  }

  /** Returns the dimension, or 0 if there is no vector. */
  public int dimension() {
    return parts.isEmpty() ? 0 : parts.get(0).part().dimension();
  }

  public long size() {
    return parts.stream().mapToLong(LivePart::size).sum();
  }

  /** Returns the last address of the unit whose vector is at an address, or -1. */
  public long endOf(long address) {
    for (LivePart part : parts) {
      int at = find(part, address);
      if (at >= 0) {
        return part.spans().end(at);
      }
    }
    return -1;
  }

  public float @Nullable [] get(long address) throws IOException {
    for (LivePart part : parts) {
      int at = find(part, address);
      if (at >= 0) {
        return gate.call(() -> read(part.part().reader(), at));
      }
    }
    return null;
  }

  private static int find(LivePart part, long address) {
    int at = Arrays.binarySearch(part.spans().starts, address);
    return at >= 0 && part.isLive(at) ? at : -1;
  }

  private float[] read(VectorPart.Reader reader, int number) throws IOException {
    float[] vector = new float[dimension()];
    reader.read(number, vector);
    return vector;
  }

  /** Visits the units that overlap some addresses, in no set order. */
  public void visit(long first, long last, Visitor visitor) throws IOException {
    for (LivePart part : parts) {
      Spans spans = part.spans();
      VectorPart.Reader reader = gate.call(part.part()::reader);
      for (int i = spans.reaching(0, first); i < spans.size() && spans.start(i) <= last; i++) {
        int number = i;
        if (spans.end(i) >= first && part.isLive(i)) {
          visitor.visit(spans.start(i), spans.end(i), () -> gate.call(() -> read(reader, number)));
        }
      }
    }
  }

  /**
   * Returns the best units, the best first.
   *
   * @param beam how many nodes a walk of a graph keeps, or 0 for an exact search
   * @param filters what a unit must overlap, each of them
   */
  public List<Nearest.Match> search(float[] query, int k, int beam, List<Spans> filters)
      throws IOException {
    Cosine.check(name, dimension(), query);
    Nearest nearest = new Nearest(query, k, beam);
    for (LivePart part : parts) {
      LivePart left = part;
      for (Spans filter : filters) {
        left = new LivePart(part.part(), overlapping(left, filter));
      }
      FixedBitSet accepted = left.live();
      gate.run(() -> part.part().search(nearest, accepted));
    }
    return nearest.matches();
  }

  private static FixedBitSet overlapping(LivePart part, Spans filter) {
    Spans units = part.spans();
    FixedBitSet accepted = new FixedBitSet(units.size());
    for (int unit = 0, hit = 0; unit < units.size(); ) {
      hit = filter.reaching(hit, units.start(unit));
      if (hit == filter.size()) {
        break;
      }
      if (filter.start(hit) <= units.end(unit) && part.isLive(unit)) {
        accepted.set(unit);
      }
      unit = units.reaching(unit + 1, filter.start(hit));
    }
    return accepted;
  }
}
