package io.annotative.internal.store.segment;

import io.annotative.internal.column.ColumnIndex;
import io.annotative.internal.column.build.ColumnInput;
import io.annotative.internal.column.build.ColumnWriter;
import io.annotative.internal.format.ListFormat;
import io.annotative.internal.io.PageFile;
import io.annotative.internal.io.PageWriter;
import io.annotative.internal.vector.VectorBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A segment's bytes, open for reading by any thread. It counts its users: it starts with one, and
 * closes when the last has {@linkplain #release released} it. One in memory is left to the garbage
 * collector.
 */
public final class SegmentFile {
  /** Writes a whole segment. */
  public interface Content {
    void writeTo(IndexOutput out) throws IOException;

    /** Throws if the work has been cancelled. */
    default void checkCancelled() throws IOException {}
  }

  final ListFormat format;
  final PageFile pages;
  final SegmentLayout layout;
  private final Location location;
  private final IndexInput input;
  private final long size;
  private final AtomicInteger users = new AtomicInteger(1);
  private volatile @Nullable Runnable afterClose;
  private volatile @Nullable ColumnIndex columns;
  private final Map<VectorBlock.Header, VectorBlock> vectors = new ConcurrentHashMap<>();

  private SegmentFile(Location location, IndexInput input) throws IOException {
    this.format =
        ListFormat.of(
            CodecUtil.checkHeader(
                input,
                SegmentWriter.CODEC,
                ListFormat.V1.version(),
                SegmentWriter.FORMAT.version()));
    this.location = location;
    this.input = input;
    this.size = input.length();
    this.pages = new PageFile(input);
    this.layout = SegmentLayout.read(pages.reader());
  }

  /** Opens a segment that the manifest or the log names. */
  public static SegmentFile open(Directory directory, Location location) throws IOException {
    if (location instanceof Location.InFile file) {
      return open(directory, file.name(), OptionalLong.of(file.checksum()));
    }
    return open((Location.Inline) location);
  }

  /** Writes a segment to memory and opens it. */
  public static SegmentFile inMemory(Content content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try (IndexOutput out = new OutputStreamIndexOutput("memory", "memory", bytes, 512)) {
      content.writeTo(out);
    }
    return open(new Location.Inline(new BytesRef(bytes.toByteArray())));
  }

  /** Opens a file that has just been written. */
  public static SegmentFile openNew(Directory directory, String name) throws IOException {
    return open(directory, name, OptionalLong.empty());
  }

  private static SegmentFile open(Location.Inline inline) throws IOException {
    BytesRef bytes = inline.bytes();
    ByteBuffer buffer = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
    ByteBuffersDataInput in = new ByteBuffersDataInput(List.of(buffer));
    return new SegmentFile(inline, new ByteBuffersIndexInput(in, "a segment in memory"));
  }

  private static SegmentFile open(Directory directory, String name, OptionalLong expected)
      throws IOException {
    IndexInput input = directory.openInput(name, IOContext.DEFAULT);
    try {
      long checksum = CodecUtil.retrieveChecksum(input);
      if (checksum != expected.orElse(checksum)) {
        throw new CorruptIndexException("its checksum is not the one that the store has", input);
      }
      input.seek(0);
      return new SegmentFile(new Location.InFile(name, checksum), input);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(input);
      throw e;
    }
  }

  public Location location() {
    return location;
  }

  public boolean isInline() {
    return location instanceof Location.Inline;
  }

  public long size() {
    return size;
  }

  /** Returns the size of the compressed text. */
  public long textSize() {
    return layout.textBytes();
  }

  /** Reads every byte, and throws {@link CorruptIndexException} if any has changed. */
  public void verify() throws IOException {
    CodecUtil.checksumEntireFile(input);
  }

  /** Copies every byte. */
  public void copyTo(DataOutput out) throws IOException {
    IndexInput in = input.clone();
    in.seek(0);
    out.copyBytes(in, size);
  }

  /** Returns a copy of this segment, which has no columns, with those of {@code input}. */
  public Content withColumns(ColumnInput input) {
    return file -> {
      CodecUtil.writeHeader(file, SegmentWriter.CODEC, format.version());
      PageWriter out = new PageWriter(file);
      PageFile.Reader in = pages.reader();
      byte[] buffer = new byte[1 << 16];
      for (long end = SegmentLayout.position(in); out.position() < end; ) {
        input.checkCancelled();
        int count = (int) Math.min(buffer.length, end - out.position());
        in.read(out.position(), buffer, 0, count);
        out.writeBytes(buffer, 0, count);
      }
      layout.withColumns(ColumnWriter.write(input, out)).write(out);
      out.finish();
    };
  }

  /** Returns the index of its columns, if it has any. The first call reads it. */
  @Nullable ColumnIndex columns() throws IOException {
    if (columns == null && layout.columns() != SegmentLayout.NO_COLUMNS) {
      columns = ColumnIndex.read(pages.reader(), layout.columns());
    }
    return columns;
  }

  /** Returns a block of vectors. The first call reads its units; the shift never changes. */
  VectorBlock vectors(VectorBlock.Header header, long shift) throws IOException {
    VectorBlock block = vectors.get(header);
    if (block == null) {
      block = new VectorBlock(pages, header, shift);
      vectors.put(header, block);
    }
    return block;
  }

  /** Tells whether an earlier release wrote it. */
  public boolean isOld() {
    return format.version() < SegmentWriter.FORMAT.version();
  }

  /** Adds a user. The caller must be one already. */
  public void retain() {
    users.incrementAndGet();
  }

  /** Has {@code action} run once the file is closed. The caller must be a user. */
  public void afterClose(Runnable action) {
    afterClose = action;
  }

  public void release() throws IOException {
    if (!isInline() && users.decrementAndGet() == 0) {
      pages.close();
      Runnable action = afterClose;
      if (action != null) {
        action.run();
      }
    }
  }
}
