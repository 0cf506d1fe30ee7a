package io.annotative.internal.vector;

import io.annotative.internal.Tasks;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes {@link VectorBlock}s. */
public final class VectorWriter {
  /** Fewer vectors than this are scanned in about the time of a walk. */
  private static final int MIN_LINKED = 8192;

  private final PageWriter out;
  private final Tasks.Work check;
  private final long maxBytes;

  /** Makes a writer that calls {@code check} often, and holds at most a third of the heap. */
  public VectorWriter(PageWriter out, Tasks.Work check) {
    this(out, check, Math.min(Runtime.getRuntime().maxMemory() / 3, 4L << 30));
  }

  VectorWriter(PageWriter out, Tasks.Work check, long maxBytes) {
    this.out = out;
    this.check = check;
    this.maxBytes = maxBytes;
  }

  /** Writes a block without a graph. */
  public VectorBlock.Header write(String name, VectorPart part) throws IOException {
    long position = out.position();
    writeVectors(part.spans(), part.dimension(), part.reader());
    return new VectorBlock.Header(name, part.dimension(), part.spans().size(), false, position);
  }

  private long[] writeVectors(Spans spans, int dimension, VectorPart.Reader reader)
      throws IOException {
    writeLongs(spans.starts);
    writeLongs(IntStream.range(0, spans.size()).mapToLong(spans::end).toArray());
    int width = Quantizer.width(dimension);
    long[] codes = new long[Math.multiplyExact(spans.size(), width)];
    float[] vector = new float[dimension];
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * dimension).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < spans.size(); i++) {
      check.run();
      reader.read(i, vector);
      Quantizer.encode(vector, codes, i * width);
      bytes.asFloatBuffer().put(vector);
      out.writeBytes(bytes.array(), bytes.capacity());
    }
    writeLongs(codes);
    return codes;
  }

  private void writeLongs(long[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * 512).order(ByteOrder.LITTLE_ENDIAN);
    for (int from = 0; from < values.length; from += 512) {
      int count = Math.min(512, values.length - from);
      bytes.asLongBuffer().put(values, from, count);
      out.writeBytes(bytes.array(), Long.BYTES * count);
    }
  }

  /**
   * Writes the live vectors of some parts, in as few blocks as the heap allows. Large ones get a
   * graph, which starts from the largest of the parts' that has lost little.
   */
  public List<VectorBlock.Header> merge(String name, List<LivePart> parts) throws IOException {
    int dimension = parts.get(0).part().dimension();
    long[] all =
        parts.stream()
            .flatMapToLong(part -> part.numbers().mapToLong(part.spans()::start))
            .sorted()
            .toArray();
    long bytesEach = Long.BYTES * (Quantizer.width(dimension) + 6L) + Integer.BYTES * Graph.WIDTH;
    int most = (int) Math.max(1, maxBytes / bytesEach);
    List<VectorBlock.Header> headers = new ArrayList<>();
    for (int from = 0; from < all.length; from += most) {
      headers.add(
          merge(
              name,
              dimension,
              parts,
              Arrays.copyOfRange(all, from, (int) Math.min(all.length, (long) from + most)),
              all.length >= MIN_LINKED));
    }
    return headers;
  }

  private VectorBlock.Header merge(
      String name, int dimension, List<LivePart> parts, long[] starts, boolean linked)
      throws IOException {
    long[] ends = new long[starts.length];
    int[] numbers = new int[starts.length];
    VectorPart.Reader[] readers = new VectorPart.Reader[starts.length];
    Beam.Walk oldLinks = null;
    int[] oldMoved = {};
    for (LivePart part : parts) {
      Spans spans = part.spans();
      VectorPart.Reader reader = part.part().reader();
      int[] moved = new int[spans.size()];
      int kept = 0;
      for (int i = 0; i < moved.length; i++) {
        int at = part.isLive(i) ? Arrays.binarySearch(starts, spans.start(i)) : -1;
        moved[i] = Math.max(-1, at);
        if (at >= 0) {
          ends[at] = spans.end(i);
          numbers[at] = i;
          readers[at] = reader;
          kept++;
        }
      }
      Beam.Walk links = part.part() instanceof VectorBlock block ? block.links() : null;
      if (links != null && kept > 0.8 * moved.length && moved.length > oldMoved.length) {
        oldLinks = links;
        oldMoved = moved;
      }
    }
    long position = out.position();
    long[] codes =
        writeVectors(
            new Spans(starts, ends), dimension, (i, into) -> readers[i].read(numbers[i], into));

    if (linked) {
      GraphBuilder builder = new GraphBuilder(starts, codes, Quantizer.width(dimension));
      if (oldLinks != null) {
        builder.adopt(oldLinks, oldMoved, check);
      }
      for (int link : builder.build(check)) {
        out.writeInt(link);
      }
    }
    return new VectorBlock.Header(name, dimension, starts.length, linked, position);
  }
}
