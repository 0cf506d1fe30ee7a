package io.annotative.internal.store.segment;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.compress.LZ4;

/**
 * Compresses blocks of text. An instance belongs to one thread.
 *
 * <pre>
 * Compressed = vInt (size before compression &lt;&lt; 1 | 1 for DEFLATE), LZ4 block | DEFLATE stream
 * </pre>
 *
 * <p>LZ4 is several times quicker, and does well on records that repeat their keys. Prose has few
 * long repeats, and only an entropy code halves it.
 */
public final class Compression {
  private static final int DEFLATED = 1;

  /** LZ4 will do if it leaves at most this share of a block. */
  private static final double ENOUGH_FOR_LZ4 = 0.6;

  /** Where DEFLATE leaves more than this share, LZ4 is not worth trying on the next block. */
  private static final double HOPELESS_FOR_LZ4 = 0.4;

  private final LZ4.FastCompressionHashTable table = new LZ4.FastCompressionHashTable();
  private final Bytes out = new Bytes(256);
  private boolean tryLz4 = true;

  public byte[] compress(byte[] block) throws IOException {
    // A merge will compress a small block again, together with its neighbours.
    boolean small = !isFull(block.length);
    if (small || tryLz4) {
      out.clear();
      out.writeVInt(block.length << 1);
      LZ4.compress(block, 0, block.length, out, table);
      if (small || out.length() <= ENOUGH_FOR_LZ4 * block.length) {
        return out.toArray();
      }
    }
    out.clear();
    out.writeVInt((block.length << 1) | DEFLATED);
    deflate(block);
    tryLz4 = out.length() <= HOPELESS_FOR_LZ4 * block.length;
    return out.toArray();
  }

  private void deflate(byte[] block) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      deflater.setInput(block);
      deflater.finish();
      for (byte[] chunk = new byte[TextBlocker.BLOCK_BYTES]; !deflater.finished(); ) {
        out.writeBytes(chunk, 0, deflater.deflate(chunk));
      }
    } finally {
      deflater.end();
    }
  }

  /** Tells whether a block is large enough to be left as it is by a merge. */
  public static boolean isFull(byte[] compressed) {
    return isFull(new ByteArrayDataInput(compressed).readVInt() >>> 1);
  }

  private static boolean isFull(int size) {
    return size >= TextBlocker.BLOCK_BYTES / 2;
  }

  static byte[] decompress(byte[] compressed) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(compressed);
    int head = in.readVInt();
    byte[] block = new byte[head >>> 1];
    if ((head & DEFLATED) == 0) {
      LZ4.decompress(in, block.length, block, 0);
      return block;
    }
    Inflater inflater = new Inflater(true);
    try {
      // Without a header, the inflater asks for one byte beyond the stream.
      inflater.setInput(Arrays.copyOfRange(compressed, in.getPosition(), compressed.length + 1));
      if (inflater.inflate(block) < block.length) {
        throw new DataFormatException("it is cut short");
      }
      return block;
    } catch (DataFormatException e) {
      throw new CorruptIndexException("a block of text does not inflate", "a segment", e);
    } finally {
      inflater.end();
    }
  }
}
