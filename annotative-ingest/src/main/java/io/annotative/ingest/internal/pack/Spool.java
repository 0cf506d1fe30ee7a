package io.annotative.ingest.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read again, and in any order: a file, or a copy of a stream. */
public final class Spool implements Closeable {
  /** A longer stream is copied to a temporary file. */
  private static final int MAX_IN_MEMORY = 16 << 20;

  private final byte[] bytes;
  private final @Nullable Path file;
  private final boolean temporary;

  private Spool(byte[] bytes, @Nullable Path file, boolean temporary) {
    this.bytes = bytes;
    this.file = file;
    this.temporary = temporary;
  }

  public static Spool of(Path file) {
    return new Spool(new byte[0], file, false);
  }

  /** Reads a stream to its end. */
  public static Spool of(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAX_IN_MEMORY);
    if (start.length < MAX_IN_MEMORY) {
      return new Spool(start, null, false);
    }
    Path copy = Files.createTempFile("annotative", null);
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(start);
      in.transferTo(out);
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
    return new Spool(new byte[0], copy, true);
  }

  /** Returns the file that holds the bytes, or null if they are in memory. */
  public @Nullable Path file() {
    return file;
  }

  public long size() throws IOException {
    return file == null ? bytes.length : Files.size(file);
  }

  /** Opens the bytes at their start. The caller closes the channel. */
  public SeekableByteChannel open() throws IOException {
    return file == null ? new SeekableInMemoryByteChannel(bytes) : Files.newByteChannel(file);
  }

  @Override
  public void close() throws IOException {
    if (temporary && file != null) {
      Files.deleteIfExists(file);
    }
  }
}
