package io.annotative.internal.io;

import io.annotative.internal.cache.DecodedCache;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The body of a file that {@link PageWriter} wrote. Each page is verified the first time that it is
 * read. It may be shared between threads, each with a {@link Reader} of its own.
 */
public final class PageFile implements Closeable {
  private final IndexInput file;
  private final long bodyStart;
  private final long length;

  /** Read directly, so that the calls that read mapped files meet no second kind of input. */
  private final byte @Nullable [] heap;

  /** Threads race to set these; the worst outcome is a page verified twice. */
  private final boolean[] verified;

  private final DecodedCache cache = new DecodedCache();

  /** Opens the body, which starts at the input's position. Closing this closes the input. */
  public PageFile(IndexInput file) throws IOException {
    this.file = file;
    this.heap = null;
    this.bodyStart = file.getFilePointer();
    long trailer = file.length() - CodecUtil.footerLength() - Long.BYTES;
    if (trailer < bodyStart) {
      throw new CorruptIndexException("the file is cut short", file);
    }
    CodecUtil.retrieveChecksum(file);
    file.seek(trailer);
    this.length = file.readLong();
    long pages = (length + PageWriter.PAGE_SIZE - 1) >>> PageWriter.PAGE_SHIFT;
    if (length < 0 || length > trailer || bodyStart + length + pages * Integer.BYTES != trailer) {
      throw new CorruptIndexException("the file's length is not the recorded one", file);
    }
    this.verified = new boolean[Math.toIntExact(pages)];
  }

  /** Takes over bytes that have never left the heap, with eight more after them. */
  public PageFile(byte[] body, int length) {
    this.length = length;
    this.bodyStart = 0;
    this.heap = body;
    this.file =
        new ByteBuffersIndexInput(
            new ByteBuffersDataInput(List.of(ByteBuffer.wrap(body))), "a list on the heap");
    this.verified = new boolean[1 + (length >>> PageWriter.PAGE_SHIFT)];
    Arrays.fill(verified, true);
  }

  /** Returns the number of bytes in the body. */
  public long length() {
    return length;
  }

  /** Returns the cache that all the file's readers share. */
  public DecodedCache cache() {
    return cache;
  }

  /** Returns a reader for the calling thread. */
  public Reader reader() {
    return new Reader(file.clone());
  }

  @Override
  public void close() throws IOException {
    cache.clear();
    file.close();
  }

  /** Reads at positions that count from the start of the body. It belongs to one thread. */
  public final class Reader {
    private final IndexInput in;
    private @Nullable RandomAccessInput random;

    private Reader(IndexInput in) {
      this.in = in;
    }

    /** Returns the number of bytes in the body. */
    public long length() {
      return length;
    }

    /** Returns the cache that all the file's readers share. */
    public DecodedCache cache() {
      return cache;
    }

    /** Copies verified bytes. */
    public void read(long position, byte[] into, int offset, int count) throws IOException {
      verify(position, count);
      if (heap != null) {
        System.arraycopy(heap, (int) position, into, offset, count);
        return;
      }
      in.seek(bodyStart + position);
      in.readBytes(into, offset, count);
    }

    /** Copies verified longs to the front of an array. */
    public void readLongs(long position, long[] into, int count) throws IOException {
      verify(position, (long) Long.BYTES * count);
      in.seek(bodyStart + position);
      in.readLongs(into, 0, count);
    }

    /** Fills an array with verified floats. */
    public void readFloats(long position, float[] into) throws IOException {
      verify(position, (long) Float.BYTES * into.length);
      in.seek(bodyStart + position);
      in.readFloats(into, 0, into.length);
    }

    /** Reads eight verified bytes, least significant first. */
    public long readLong(long position) throws IOException {
      verify(position, Long.BYTES);
      return peekLong(position);
    }

    /**
     * Reads eight bytes, least significant first. The caller has {@linkplain #verify verified}
     * those that it will use; the others may lie past the body.
     */
    public long peekLong(long position) throws IOException {
      if (random == null) {
        if (heap != null) {
          return (long) BitUtil.VH_LE_LONG.get(heap, (int) position);
        }
        random = in instanceof RandomAccessInput self ? self : in.randomAccessSlice(0, in.length());
      }
      return random.readLong(bodyStart + position);
    }

    /** Throws {@link CorruptIndexException} unless the range lies in the body and is intact. */
    public void verify(long position, long count) throws IOException {
      if ((position | count) < 0 || count > length - position) {
        throw corrupt(count + " bytes at " + position + " lie outside the file");
      }
      int last = (int) ((position + count - 1) >> PageWriter.PAGE_SHIFT);
      for (int page = (int) (position >> PageWriter.PAGE_SHIFT); page <= last; page++) {
        if (!verified[page]) {
          verifyPage(page);
        }
      }
    }

    /** Returns an exception that names this file. */
    public CorruptIndexException corrupt(String cause) {
      return new CorruptIndexException(cause, file);
    }

    private void verifyPage(int page) throws IOException {
      long position = (long) page << PageWriter.PAGE_SHIFT;
      byte[] bytes = new byte[(int) Math.min(PageWriter.PAGE_SIZE, length - position)];
      in.seek(bodyStart + position);
      in.readBytes(bytes, 0, bytes.length);
      CRC32C crc = new CRC32C();
      crc.update(bytes);
      in.seek(bodyStart + length + (long) page * Integer.BYTES);
      if (in.readInt() != (int) crc.getValue()) {
        throw corrupt("checksum failed for the page at byte " + (bodyStart + position));
      }
      verified[page] = true;
    }
  }
}
