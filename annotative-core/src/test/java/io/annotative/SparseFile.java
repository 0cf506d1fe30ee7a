package io.annotative;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** A file with a hole wherever it is given 8,192 zeros. Its last bytes must not be such. */
public final class SparseFile extends OutputStream {
  private static final byte[] ZEROS = new byte[8192];

  private final FileChannel file;
  private long position;

  public SparseFile(Path path) throws IOException {
    this.file = FileChannel.open(path, CREATE_NEW, WRITE, SPARSE);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (length != ZEROS.length
        || !Arrays.equals(bytes, offset, offset + length, ZEROS, 0, length)) {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
        file.write(rest, position + length - rest.remaining());
      }
    }
    position += length;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
