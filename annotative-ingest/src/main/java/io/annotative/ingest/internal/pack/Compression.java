package io.annotative.ingest.internal.pack;

import io.airlift.compress.zstd.ZstdInputStream;
import io.annotative.ingest.internal.io.BulkStream;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Peeked;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The ways in which a whole file may be compressed, each known by its first bytes. */
public enum Compression {
  GZIP("\\x1f\\x8b"),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
  XZ("\\xfd7zXZ\\x00"),
  ZSTD("\\(\\xb5/\\xfd|[P-_]\\*M\\x18");

  /** Twice what the strongest preset of xz needs. */
  private static final int MAX_XZ_MEBIBYTES = 130;

  private final Pattern magic;

  Compression(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /** Returns the compression of a file that starts so, or null if it has none. */
  public static @Nullable Compression of(String head) {
    for (Compression compression : values()) {
      if (compression.magic.matcher(head).lookingAt()) {
        return compression;
      }
    }
    return null;
  }

  /**
   * Returns the content of a file that may be compressed.
   *
   * @param inZip whether it has been expanded once already. Only then is gzip bounded: on its own
   *     it cannot grow much over a thousandfold.
   */
  public static Peeked content(String name, Peeked raw, boolean inZip) throws IOException {
    Compression compression = of(raw.head());
    if (compression == null) {
      return raw;
    }
    Expansion expansion = new Expansion(name, 0);
    InputStream content = compression.new Content(name, expansion.earning(raw));
    return new Peeked(compression == GZIP && !inZip ? content : expansion.spending(content));
  }

  /** The content of streams that follow one another, perhaps with zeros between and after them. */
  private final class Content extends BulkStream {
    private final String name;
    private final InputStream packed;
    private @Nullable InputStream stream;

    Content(String name, InputStream in) {
      this.name = name;
      this.packed =
          new FilterInputStream(new BufferedInputStream(in, 1 << 16)) {
            @Override
            public void close() {}
          };
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws InputFault {
      try {
        while (stream != null || skipZeros()) {
          InputStream current = stream != null ? stream : open();
          stream = current;
          int read = current.read(into, offset, length);
          if (read > 0) {
            return read;
          } else if (read < 0) {
            current.close();
            stream = null;
          }
        }
        return -1;
      } catch (InputFault | EOFException e) {
        throw NamedStream.unreadable(name, e);
      } catch (IOException | RuntimeException e) {
        InputFault fault = new InputFault(name, 0, describe(e));
        fault.initCause(e);
        throw fault;
      }
    }

    /** Tells whether anything follows the zeros, which tapes and block devices add. */
    private boolean skipZeros() throws IOException {
      int next;
      do {
        packed.mark(1);
        next = packed.read();
      } while (next == 0);
      packed.reset();
      return next > 0;
    }

    private InputStream open() throws IOException {
      return switch (Compression.this) {
        case GZIP -> GzipCompressorInputStream.builder().setInputStream(packed).get();
        case BZIP2 -> new BZip2CompressorInputStream(packed, false);
        case XZ -> Xz.open(packed);
        case ZSTD -> Zstd.open(name, packed);
      };
    }

    private String describe(Exception failure) {
      return Compression.this == XZ && Xz.isPastLimit(failure)
          ? "its xz dictionary needs more than the limit of " + MAX_XZ_MEBIBYTES + " MiB"
          : "its " + name().toLowerCase(Locale.ROOT) + " data is damaged or cut short";
    }
  }

  // Each library is loaded only for a file that needs it.

  private static final class Xz {
    static InputStream open(InputStream in) throws IOException {
      return new XZInputStream(in, MAX_XZ_MEBIBYTES << 10);
    }

    static boolean isPastLimit(Exception failure) {
      return failure instanceof MemoryLimitException;
    }
  }

  private static final class Zstd {
    static InputStream open(String name, InputStream in) throws IOException {
      Peeked frames = new Peeked(new ZstdFrames(name, in));
      return frames.head().isEmpty() ? frames : new ZstdInputStream(frames);
    }
  }
}
