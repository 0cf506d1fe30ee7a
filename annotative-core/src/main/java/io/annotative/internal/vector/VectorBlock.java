package io.annotative.internal.vector;

import static java.util.Objects.requireNonNull;

import io.annotative.internal.QueryScope;
import io.annotative.internal.io.PageFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Vectors in a segment's file. Only their units are on the heap.
 *
 * <pre>
 * Block = start*, end*, (float * dimension)*, {@linkplain Quantizer code}*, {@linkplain Graph row}*
 * </pre>
 */
public final class VectorBlock implements VectorPart {
  /** A walk scores about this many nodes for each in its beam, if all are accepted. */
  private static final int SCORES_PER_RESULT = 16;

  /** A scan reads codes in order, and so scores this many in the time of a walk's one. */
  private static final int SCAN_ADVANTAGE = 2;

  private static final int ROW_LONGS = Graph.WIDTH / 2;

  /** Where a block is, and what it holds. */
  public record Header(String name, int dimension, int size, boolean linked, long position) {
    public void write(DataOutput out) throws IOException {
      out.writeString(name);
      out.writeVInt(dimension);
      out.writeVInt(size);
      out.writeByte((byte) (linked ? 1 : 0));
      out.writeVLong(position);
    }

    public static Header read(DataInput in) throws IOException {
      return new Header(
          in.readString(), in.readVInt(), in.readVInt(), in.readByte() != 0, in.readVLong());
    }
  }

  private final PageFile file;
  private final int dimension;
  private final int width;
  private final long floats;
  private final long codes;
  private final long rows;
  private final Spans spans;
  private final @Nullable Graph graph;
  private final Queue<Beam> idle = new ConcurrentLinkedQueue<>();

  /** Opens a block whose addresses are {@code shift} below the permanent ones. */
  public VectorBlock(PageFile file, Header header, long shift) throws IOException {
    int size = header.size();
    this.file = file;
    this.dimension = header.dimension();
    this.width = Quantizer.width(dimension);
    this.floats = header.position() + 2L * Long.BYTES * size;
    this.codes = floats + (long) Float.BYTES * dimension * size;
    this.rows = codes + (long) Long.BYTES * width * size;
    this.spans =
        new Spans(
            addresses(file, header.position(), size, shift),
            addresses(file, header.position() + (long) Long.BYTES * size, size, shift));
    this.graph = header.linked() ? new Graph(spans.starts) : null;
  }

  private static long[] addresses(PageFile file, long position, int size, long shift)
      throws IOException {
    long[] addresses = new long[size];
    file.reader().readLongs(position, addresses, size);
    Arrays.setAll(addresses, i -> addresses[i] + shift);
    return addresses;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Spans spans() {
    return spans;
  }

  @Override
  public Reader reader() {
    PageFile.Reader in = file.reader();
    return (number, into) -> in.readFloats(floats + (long) Float.BYTES * dimension * number, into);
  }

  /** Returns the links of its graph, if it has one. They have no scores. */
  Beam.@Nullable Walk links() {
    return graph == null ? null : new Walk(new long[width]);
  }

  @Override
  public void search(Nearest nearest, @Nullable FixedBitSet accepted) throws IOException {
    int count = accepted == null ? spans.size() : accepted.cardinality();
    if (count == 0) {
      return;
    }
    Walk walk = new Walk(nearest.code);
    Reader reader = reader();
    float[] vector = new float[dimension];
    long[] found = walk(walk, nearest, accepted, count);
    for (int i = 0, node = -1; i < (found == null ? count : found.length); i++) {
      node =
          found != null
              ? Beam.node(found[i])
              : accepted == null ? i : accepted.nextSetBit(node + 1);
      if (i % 64 == 0) {
        QueryScope.tick();
      }
      float estimate = walk.score(node);
      if (estimate + Quantizer.error(walk.code[width - 1], nearest.code[width - 1])
          >= nearest.threshold()) {
        reader.read(node, vector);
        nearest.offer(vector, spans.start(node), spans.end(node));
      }
    }
  }

  /** Returns what the graph finds, or null if a scan is quicker or the graph finds too few. */
  private long @Nullable [] walk(
      Walk walk, Nearest nearest, @Nullable FixedBitSet accepted, int count) throws IOException {
    int wanted = Math.max(nearest.k, nearest.beam);
    double scores = (double) SCORES_PER_RESULT * wanted * spans.size() / count;
    if (graph == null || nearest.beam == 0 || scores * SCAN_ADVANTAGE > count) {
      return null;
    }
    Beam beam = Objects.requireNonNullElseGet(idle.poll(), () -> new Beam(spans.size()));
    long[] found =
        beam.search(
            walk, 0, beam.descend(walk, graph.entry, graph.top, 0), wanted, accepted, count);
    idle.add(beam);
    return found == null || found.length < wanted ? null : found;
  }

  private final class Walk implements Beam.Walk {
    private final PageFile.Reader in = file.reader();
    private final long[] query;
    private final long[] code = new long[width];
    private final long[] row = new long[ROW_LONGS];

    Walk(long[] query) {
      this.query = query;
    }

    @Override
    public float score(int node) throws IOException {
      in.readLongs(codes + (long) Long.BYTES * width * node, code, width);
      return Quantizer.cosine(query, 0, code, 0, width);
    }

    @Override
    public int neighbours(int level, int node, int[] into) throws IOException {
      QueryScope.tick();
      in.readLongs(
          rows + (long) Long.BYTES * ROW_LONGS * requireNonNull(graph).row(level, node),
          row,
          ROW_LONGS);
      int count = 0;
      while (count < Graph.WIDTH
          && (into[count] = (int) (row[count / 2] >> (count % 2 * 32))) >= 0) {
        count++;
      }
      return count;
    }
  }
}
