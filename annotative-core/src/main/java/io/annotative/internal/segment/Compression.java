package io.annotative.internal.segment;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.compress.LZ4;

/**
 * Compresses blocks of text. An instance belongs to one thread.
 *
 * <pre>
 * Compressed = vInt size before compression, LZ4 block
 * </pre>
 */
public final class Compression {
  private final LZ4.FastCompressionHashTable table = new LZ4.FastCompressionHashTable();
  private final Bytes out = new Bytes(256);

  public byte[] compress(byte[] block) throws IOException {
    out.clear();
    out.writeVInt(block.length);
    LZ4.compress(block, 0, block.length, out, table);
    return out.toArray();
  }

  /** Tells whether a block is large enough to be left as it is by a merge. */
  public static boolean isFull(byte[] compressed) {
    return new ByteArrayDataInput(compressed).readVInt() >= TextBlocker.BLOCK_BYTES / 2;
  }

  static byte[] decompress(byte[] compressed) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(compressed);
    byte[] block = new byte[in.readVInt()];
    LZ4.decompress(in, block.length, block, 0);
    return block;
  }
}
