package io.annotative.ingest.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A tar archive that reports damage. The library alone ignores the checksums of headers, and takes
 * an archive that is cut between two files for a whole one.
 */
public final class TarStream extends TarArchiveInputStream {
  private boolean sawEnd;

  public TarStream(InputStream in) {
    super(in, "UTF-8");
  }

  @Override
  public @Nullable TarArchiveEntry getNextEntry() throws IOException {
    TarArchiveEntry entry = super.getNextEntry();
    if (entry != null && !entry.isCheckSumOK()) {
      throw new IOException("a header of the archive is damaged");
    }
    return entry;
  }

  @Override
  protected byte @Nullable [] readRecord() throws IOException {
    byte[] record = super.readRecord();
    if (record == null && !sawEnd) {
      throw new EOFException();
    }
    sawEnd |= isEOFRecord(record);
    return record;
  }
}
