package io.annotative.ingest.internal.pack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.ingest.internal.io.BulkStream;
import io.annotative.ingest.internal.io.InputFault;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/**
 * A zip file that reports damage. The library alone checks neither the checksum nor the size of an
 * entry. Since sizes are checked, the directory shows at once whether the file expands too far.
 */
public final class Zip implements Closeable {
  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private static final int END_BYTES = 22;

  /** Room for the last records and the longest comment. */
  private static final int TAIL_BYTES = 66_000;

  private final ZipFile file;
  private final List<ZipArchiveEntry> entries;

  private Zip(ZipFile file) {
    this.file = file;
    this.entries = Collections.list(file.getEntriesInPhysicalOrder());
  }

  /**
   * Opens a zip file.
   *
   * @param damage what to say if it has no sound directory
   */
  public static Zip open(String name, Spool bytes, String damage) throws IOException {
    Expansion expansion = new Expansion(name, bytes.size());
    SeekableByteChannel channel = bytes.open();
    try {
      Zip zip = new Zip(ZipFile.builder().setSeekableByteChannel(channel).get());
      checkCount(channel, zip.entries.size());
      for (ZipArchiveEntry entry : zip.entries) {
        expansion.spend(Math.max(entry.getSize(), 0));
      }
      return zip;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e instanceof InputFault fault ? fault : fault(name, damage, e);
    }
  }

  /**
   * The library takes damage in the directory for its end. The file's last records state a count.
   */
  private static void checkCount(SeekableByteChannel channel, int found) throws IOException {
    channel.position(Math.max(0, channel.size() - TAIL_BYTES));
    String tail = new String(Channels.newInputStream(channel).readNBytes(TAIL_BYTES), ISO_8859_1);
    int end = tail.lastIndexOf("PK\5\6", tail.length() - END_BYTES);
    int end64 = tail.startsWith("PK\6\7", end - 20) ? tail.lastIndexOf("PK\6\6", end) : -1;
    int at = end64 >= 0 ? end64 + 32 : end + 10;
    // Old programs let the count wrap around, so only its low bytes are compared.
    if (end < 0 || (tail.charAt(at) | tail.charAt(at + 1) << 8) != (found & 0xFFFF)) {
      throw new IOException("entries are missing");
    }
  }

  /** Returns the entries in the order of their data. */
  public List<ZipArchiveEntry> entries() {
    return entries;
  }

  /** Returns an entry's path. Without a flag that says UTF-8, it may be in the code page of DOS. */
  public static String path(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    boolean unicode =
        entry.getNameSource() != ZipArchiveEntry.NameSource.NAME
            || Arrays.equals(new String(raw, UTF_8).getBytes(UTF_8), raw);
    String path = unicode ? entry.getName() : new String(raw, Charset.forName("IBM437"));
    return path.replace('\\', '/');
  }

  /** Returns the entry with this path, in any case. */
  public @Nullable ZipArchiveEntry find(String path) {
    ZipArchiveEntry exact = file.getEntry(path);
    return exact != null
        ? exact
        : entries.stream().filter(e -> path(e).equalsIgnoreCase(path)).findFirst().orElse(null);
  }

  /** Opens an entry, whose faults are blamed on {@code name}. The caller closes it. */
  public InputStream read(String name, ZipArchiveEntry entry) {
    return new Checked(name, entry);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static InputFault fault(String name, String reason, Exception cause) {
    InputFault fault = new InputFault(name, 0, reason);
    fault.initCause(cause);
    return fault;
  }

  private final class Checked extends BulkStream {
    private final String name;
    private final ZipArchiveEntry entry;
    private final CRC32 checksum = new CRC32();
    private @Nullable InputStream in;
    private long size;

    Checked(String name, ZipArchiveEntry entry) {
      this.name = name;
      this.entry = entry;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws InputFault {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new InputFault(name, 0, "it is encrypted; unpack it with its password first");
      } else if (!METHODS.contains(entry.getMethod())) {
        throw new InputFault(
            name, 0, "zip method " + entry.getMethod() + " is not read; unpack it first");
      }
      try {
        if (in == null) {
          in = file.getInputStream(entry);
        }
        int read = in.read(into, offset, length);
        if (read > 0) {
          size += read;
          checksum.update(into, offset, read);
        }
        if (size > entry.getSize()
            || (read <= 0 && (size < entry.getSize() || checksum.getValue() != entry.getCrc()))) {
          throw new IOException("wrong size or checksum");
        }
        return read > 0 ? read : -1;
      } catch (IOException | RuntimeException e) {
        throw fault(name, "its zip data is damaged", e);
      }
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
      }
    }
  }
}
