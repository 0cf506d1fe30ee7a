package io.annotative.ingest.internal.pack;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.TarStream;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.LongConsumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;

/** The files of an archive, of either kind. */
@FunctionalInterface
public interface Members {
  /** Shows each file to {@code visitor}, in the archive's order. */
  void visit(Visitor visitor) throws IOException;

  /**
   * A file in an archive.
   *
   * @param name {@code archive/member}
   * @param content its bytes, for as long as it is being visited
   */
  record Member(String name, boolean hidden, boolean regular, InputStream content) {}

  /** Takes one file. */
  @FunctionalInterface
  interface Visitor {
    void accept(Member member) throws IOException;
  }

  /** Returns the files of a tar archive, which can be visited once. */
  static Members ofTar(String archive, InputStream in) {
    return visitor -> {
      TarStream tar = new TarStream(in);
      for (TarArchiveEntry entry = next(archive, tar); entry != null; entry = next(archive, tar)) {
        if (!entry.isDirectory()) {
          String name = FileRules.memberName(archive, entry);
          visitor.accept(
              new Member(
                  name,
                  FileRules.isHidden(entry.getName()),
                  FileRules.isRegular(entry),
                  new NamedStream(name, tar)));
        }
      }
      // The checksum of a compressed archive lies past the last member.
      in.transferTo(OutputStream.nullOutputStream());
    };
  }

  /** Returns the files of a zip archive, and reports the packed size of each that is done. */
  static Members ofZip(String archive, Zip zip, LongConsumer progress) {
    return visitor -> {
      for (ZipArchiveEntry entry : zip.entries()) {
        String path = Zip.path(entry);
        if (!path.endsWith("/") || entry.getSize() > 0) {
          String name = FileRules.memberName(archive, path);
          try (InputStream in = zip.read(name, entry)) {
            visitor.accept(new Member(name, FileRules.isHidden(path), !entry.isUnixSymlink(), in));
          }
          progress.accept(entry.getCompressedSize());
        }
      }
    };
  }

  private static @Nullable TarArchiveEntry next(String archive, TarStream tar) throws InputFault {
    try {
      return tar.getNextEntry();
    } catch (IOException e) {
      throw NamedStream.unreadable(archive, e);
    }
  }
}
