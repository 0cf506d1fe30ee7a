package io.annotative.codec.internal;

import io.annotative.internal.format.ListFormat;
import io.annotative.internal.format.v1.ListWriter;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The offsets and foreign payloads of one block of a list.
 *
 * <pre>
 * Attachment = byte (1 Offsets | 2 Payloads), Offsets?, Payloads?
 * Offsets    = vInt first start, Column steps, Column (end - start)
 * Payloads   = Column sizes, bytes
 * Column     = vLong least, byte width, each number less the least at that many bits
 * </pre>
 *
 * <p>A step is twice the distance from the start offset before or, where the offsets go back, twice
 * the start offset plus one. A size of 0 means no foreign payload.
 */
final class Attachment {
  private static final int BLOCK = ListFormat.V1.blockSize();
  private static final int OFFSETS = 1;
  private static final int PAYLOADS = 2;

  private final int[] starts = new int[BLOCK];
  private final long[] widths = new long[BLOCK];
  private final long[] sizes = new long[BLOCK];
  private final int[] payloadsAt = new int[BLOCK];
  private final long[] steps = new long[BLOCK];
  private final BytesRefBuilder payloads = new BytesRefBuilder();
  private int parts;

  boolean isEmpty() {
    return parts == 0;
  }

  void setOffsets(int index, int start, int end) {
    parts |= OFFSETS;
    starts[index] = start;
    widths[index] = (long) end - start;
  }

  /** Adds a payload after those of all lesser indexes. */
  void setPayload(int index, BytesRef payload) {
    parts |= PAYLOADS;
    sizes[index] = payload.length;
    payloads.append(payload);
  }

  /** Attaches what was set, if anything, to the block of the list's latest annotation. */
  void flush(ListWriter list) throws IOException {
    if (parts == 0) {
      return;
    }
    int count = (int) ((list.count() - 1) % BLOCK) + 1;
    DataOutput out = list.attachment();
    out.writeByte((byte) parts);
    if ((parts & OFFSETS) != 0) {
      out.writeVInt(starts[0]);
      for (int i = 1; i < count; i++) {
        long step = (long) starts[i] - starts[i - 1];
        steps[i - 1] = step >= 0 ? 2 * step : 2L * starts[i] + 1;
      }
      writeColumn(steps, count - 1, out);
      writeColumn(widths, count, out);
    }
    if ((parts & PAYLOADS) != 0) {
      writeColumn(sizes, count, out);
      out.writeBytes(payloads.bytes(), payloads.length());
      Arrays.fill(sizes, 0);
      payloads.clear();
    }
    parts = 0;
  }

  /** Decodes the attachment of a block of {@code count} annotations. */
  void read(ByteArrayDataInput in, int count) {
    parts = in.readByte();
    if ((parts & OFFSETS) != 0) {
      starts[0] = in.readVInt();
      readColumn(in, steps, count - 1);
      for (int i = 1; i < count; i++) {
        starts[i] = (int) (steps[i - 1] >>> 1) + ((steps[i - 1] & 1) == 0 ? starts[i - 1] : 0);
      }
      readColumn(in, widths, count);
    }
    if ((parts & PAYLOADS) != 0) {
      readColumn(in, sizes, count);
      int total = 0;
      for (int i = 0; i < count; i++) {
        payloadsAt[i] = total;
        total += (int) sizes[i];
      }
      payloads.growNoCopy(total);
      in.readBytes(payloads.bytes(), 0, total);
    }
  }

  int startOffset(int index) {
    return starts[index];
  }

  int endOffset(int index) {
    return starts[index] + (int) widths[index];
  }

  /** Appends an annotation's foreign payload, if it has one. */
  void appendPayload(int index, BytesRefBuilder to) {
    if ((parts & PAYLOADS) != 0) {
      to.append(payloads.bytes(), payloadsAt[index], (int) sizes[index]);
    }
  }

  private static void writeColumn(long[] numbers, int count, DataOutput out) throws IOException {
    long least = count == 0 ? 0 : Long.MAX_VALUE;
    long most = 0;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, numbers[i]);
      most = Math.max(most, numbers[i]);
    }
    int width = 64 - Long.numberOfLeadingZeros(most - least);
    out.writeVLong(least);
    out.writeByte((byte) width);
    long pending = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      pending |= (numbers[i] - least) << used;
      for (used += width; used >= 8; used -= 8, pending >>>= 8) {
        out.writeByte((byte) pending);
      }
    }
    if (used > 0) {
      out.writeByte((byte) pending);
    }
  }

  private static void readColumn(ByteArrayDataInput in, long[] numbers, int count) {
    long least = in.readVLong();
    int width = in.readByte();
    long pending = 0;
    int held = 0;
    for (int i = 0; i < count; i++, held -= width, pending >>>= width) {
      for (; held < width; held += 8) {
        pending |= (in.readByte() & 0xFFL) << held;
      }
      numbers[i] = least + (pending & ((1L << width) - 1));
    }
  }
}
