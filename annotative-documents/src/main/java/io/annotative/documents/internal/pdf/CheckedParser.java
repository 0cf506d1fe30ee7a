package io.annotative.documents.internal.pdf;

import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.pack.Expansion;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.Filter;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.jspecify.annotations.Nullable;

/**
 * A parser that tries each stream before PDFBox decodes it. PDFBox alone decodes without a bound,
 * and takes a damaged object for an absent one. It also swallows exceptions, so the first fault is
 * kept for {@link #throwFault}.
 */
final class CheckedParser extends PDFParser {
  private final Source file;
  private final Expansion expansion;
  private final IdentityHashMap<COSStream, Long> sizes = new IdentityHashMap<>();
  private @Nullable InputFault fault;
  private boolean locked;
  private boolean unfinished;

  CheckedParser(Source file, RandomAccessRead in, Expansion expansion) throws IOException {
    super(in);
    this.file = file;
    this.expansion = expansion;
  }

  void throwFault() throws InputFault {
    if (fault != null) {
      throw fault;
    }
  }

  /** Tells whether the file is encrypted in a way that could not be undone. */
  boolean isLocked() {
    return locked;
  }

  /** Tells whether a compressed stream lacked its end, which some writers leave off. */
  boolean sawUnfinishedStream() {
    return unfinished;
  }

  /** Returns the decoded size of a stream. */
  long sizeOf(COSStream stream) {
    return sizes.getOrDefault(stream, 0L);
  }

  @Override
  protected void prepareDecryption() throws IOException {
    locked = true;
    super.prepareDecryption();
    locked = false;
  }

  /** A cross-reference stream is never encrypted, and is not reached as an object. */
  @Override
  protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
    COSStream stream = super.parseCOSStream(dictionary);
    if (stream.containsKey(COSName.W) && stream.containsKey(COSName.SIZE)) {
      try {
        check(stream);
      } catch (InputFault e) {
        fault = e;
        throw e;
      }
    }
    return stream;
  }

  @Override
  protected synchronized COSBase parseObjectDynamically(COSObjectKey key, boolean uncompressed)
      throws IOException {
    throwFault();
    try {
      COSBase object = super.parseObjectDynamically(key, uncompressed);
      if (object instanceof COSStream stream && !isImage(stream)) {
        check(stream);
      }
      return object;
    } catch (IOException e) {
      if (fault == null && (initialParseDone || e instanceof InputFault)) {
        fault = e instanceof InputFault known ? known : file.bad(0, PdfReader.DAMAGED);
      }
      throw e;
    }
  }

  static boolean isImage(COSStream stream) {
    return COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE));
  }

  private void check(COSStream stream) throws IOException {
    if (sizes.containsKey(stream)) {
      return;
    }
    COSBase named = stream.getFilters();
    List<? extends COSBase> filters =
        named instanceof COSArray array
            ? array.toList()
            : named == null ? List.of() : List.of(named);
    long size = stream.getLength();
    InputStream in = stream.createRawInputStream();
    for (int i = 0; i < filters.size(); i++) {
      if (!(filters.get(i) instanceof COSName name)) {
        throw new IOException("a filter has no name");
      }
      Filter filter = FilterFactory.INSTANCE.getFilter(name);
      Counter out = new Counter(i + 1 < filters.size());
      if (name.equals(COSName.FLATE_DECODE) || name.equals(COSName.FLATE_DECODE_ABBREVIATION)) {
        inflate(in, out);
      } else {
        filter.decode(in, out, stream, i);
      }
      size = out.size;
      in = new ByteArrayInputStream(out.kept.toByteArray());
    }
    sizes.put(stream, size);
  }

  /** Unlike PDFBox's filter, this one looks at the checksum. */
  private void inflate(InputStream in, OutputStream out) throws IOException {
    if (in.available() == 0) {
      return;
    }
    try (InputStream inflated = new InflaterInputStream(in)) {
      inflated.transferTo(out);
    } catch (EOFException e) {
      unfinished = true;
    }
  }

  private final class Counter extends OutputStream {
    final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final boolean keeps;
    long size;

    Counter(boolean keeps) {
      this.keeps = keeps;
    }

    @Override
    public void write(int b) throws InputFault {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws InputFault {
      expansion.spend(length);
      size += length;
      if (keeps) {
        kept.write(bytes, offset, length);
      }
    }
  }
}
