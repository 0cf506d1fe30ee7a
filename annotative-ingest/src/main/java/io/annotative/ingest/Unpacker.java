package io.annotative.ingest;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Peeked;
import io.annotative.ingest.internal.pack.Compression;
import io.annotative.ingest.internal.pack.Members;
import io.annotative.ingest.internal.pack.Spool;
import io.annotative.ingest.internal.pack.Zip;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file out of its compression, finds out what it is, and has it read.
 *
 * <p>A file is <em>optional</em> if it was found in a directory or an archive and is no {@linkplain
 * FileRules#isStrict strict} kind. If it cannot be read it is skipped with a note, and none of it
 * is added. So one that may hold several records is first read on trial.
 */
final class Unpacker {
  static final String NESTED = "an archive inside an archive is not unpacked";

  private static final String TAR_MAGIC = "ustar";
  private static final int TAR_MAGIC_OFFSET = 257;

  /** How a file was come by. */
  enum Place {
    NAMED,
    DIRECTORY,
    TAR,
    ZIP
  }

  private final Load load;
  private final Origin origin;
  private final String name;
  private final Place place;
  private final @Nullable Path file;
  private boolean optional;
  private boolean compressed;

  /** The bytes of a file that is read in place, which its stream does not report as progress. */
  private long unreported;

  /**
   * Prepares to read a file.
   *
   * @param optional whether it is optional whatever its kind
   * @param file where the same bytes can be read again, if anywhere
   */
  Unpacker(Load load, Origin origin, Place place, boolean optional, @Nullable Path file) {
    this.load = load;
    this.origin = origin;
    this.name = origin.name();
    this.place = place;
    this.file = file;
    this.optional =
        optional || (place != Place.NAMED && load.format == null && !FileRules.isStrict(name));
  }

  /** Tells whether to read a file met in a directory or an archive, and notes it if not. */
  static boolean isWanted(Load load, String name) {
    Format given = load.format;
    boolean wanted =
        given == Format.BRAT
            ? BratFiles.stem(name, load.format) != null
            : given != null
                || Format.ofFileName(name).isPresent()
                || FileRules.isTar(name)
                || FileRules.isZip(name);
    if (!wanted) {
      load.note(name, "skipped: its name shows no known format");
    }
    return wanted;
  }

  /** Reads a file on disk, which may be a pipe. */
  void read(Path path) throws IOException {
    InputStream in;
    try {
      in = FileWalk.open(path);
    } catch (InputFault e) {
      passOver(e);
      return;
    }
    try (in) {
      read(load.metered(name, in));
    }
  }

  /** Reads a file or an archive. */
  void read(InputStream in) throws IOException {
    long before = load.records();
    try {
      unpack(in);
    } catch (InputFault e) {
      if (load.records() > before) {
        throw e;
      }
      passOver(e);
    }
    report(unreported);
  }

  private void passOver(InputFault fault) throws InputFault {
    if (!optional) {
      throw fault;
    }
    load.passOver(name, fault);
  }

  private void unpack(InputStream in) throws IOException {
    Peeked content;
    try {
      content = inflate(in);
    } catch (InputFault e) {
      refuse(e);
      return;
    }
    String head = content.head();
    boolean outermost = place == Place.NAMED || place == Place.DIRECTORY;
    if (outermost
        && (FileRules.isTar(name)
            || (head.startsWith(TAR_MAGIC, TAR_MAGIC_OFFSET) && head.indexOf('\0') >= 0))) {
      readTar(content);
      return;
    }
    Format named = Format.ofFileName(name).orElse(null);
    Signature signature = Signature.of(head, named != null);
    optional |= signature != null && place != Place.NAMED;
    Format format = load.format != null ? load.format : named;
    if (signature == Signature.ZIP
        || (signature == null && format == null && FileRules.isZip(name))) {
      readZip(content, format, outermost);
    } else if (signature == null) {
      readAs(format, content);
    } else if (isReadable(signature)) {
      readAs(signature.format, content);
    }
  }

  private Peeked inflate(InputStream in) throws IOException {
    Peeked raw = new Peeked(in);
    compressed = Compression.of(raw.head()) != null;
    return Compression.content(name, raw, place == Place.ZIP);
  }

  /** Refuses a binary file that has no reader, or is not of the format that was given. */
  private boolean isReadable(Signature signature) throws InputFault {
    if (signature.format != null && (load.format == null || load.format == signature.format)) {
      return true;
    }
    String instead = signature.format == null ? "" : ", which cannot be read as " + load.format;
    refuse(new InputFault(name, 0, "this is " + signature.description + instead));
    return false;
  }

  private void refuse(InputFault fault) throws InputFault {
    if (optional) {
      throw fault;
    }
    load.reject(fault);
  }

  private void readTar(Peeked content) throws IOException {
    Path path = file;
    Members again =
        path == null
            ? null
            : visitor -> {
              try (InputStream in = FileWalk.open(path)) {
                Members.ofTar(name, inflate(new NamedStream(name, in))).visit(visitor);
              }
            };
    if (optional && again != null) {
      again.visit(member -> {});
    }
    new Archive(load, origin, Place.TAR, optional, again).read(Members.ofTar(name, content));
  }

  /** Reads a zip file as the archive or the document that its entries show it to be. */
  private void readZip(Peeked content, @Nullable Format expected, boolean outermost)
      throws IOException {
    boolean office = expected == Format.DOCX || expected == Format.XLSX;
    boolean document = office && !FileRules.isZip(name);
    Spool bytes;
    try {
      bytes = spool(content);
    } catch (InputFault e) {
      refuse(e);
      return;
    }
    try (bytes) {
      Zip zip;
      try {
        String kind = document ? expected + " file" : "zip archive";
        boolean misnamed = expected != null && !office && !FileRules.isZip(name);
        String damage =
            misnamed
                ? "this is not text but a zip archive that is"
                : "this is no " + kind + ", or it is";
        zip = Zip.open(name, bytes, damage + " damaged or cut short");
      } catch (InputFault e) {
        refuse(e);
        return;
      }
      try (zip) {
        Signature signature = Signature.of(zip);
        if (signature == Signature.ZIP && document) {
          refuse(new InputFault(name, 0, "this is a zip archive, and no " + expected + " file"));
        } else if (signature == Signature.ZIP && !outermost) {
          refuse(new InputFault(name, 0, NESTED));
        } else if (signature == Signature.ZIP) {
          new Archive(load, origin, Place.ZIP, optional, Members.ofZip(name, zip, done -> {}))
              .read(Members.ofZip(name, zip, this::report));
        } else if (isReadable(signature)) {
          long size = bytes.size();
          boolean sheets = signature == Signature.XLSX;
          Load.Reading reading = source -> Readers.readOffice(load, source, zip, size, sheets);
          if (optional && sheets) {
            load.rehearse(origin, reading);
          }
          add(reading);
        }
      }
    }
  }

  private void readAs(@Nullable Format format, Peeked content) throws IOException {
    if (format == Format.PDF) {
      add(
          source -> {
            try (Spool bytes = spool(content)) {
              Readers.documents(source, Format.PDF).pdf(source, bytes);
            }
          });
    } else if (!optional || Readers.givesOneRecord(format)) {
      add(reading(format, content));
    } else if (file != null) {
      try (InputStream in = FileWalk.open(file)) {
        load.rehearse(origin, reading(format, inflate(new NamedStream(name, in))));
      }
      add(reading(format, content));
    } else {
      try (Spool bytes = Spool.of(content);
          InputStream first = Channels.newInputStream(bytes.open());
          InputStream second = Channels.newInputStream(bytes.open())) {
        load.rehearse(origin, reading(format, new Peeked(first)));
        add(reading(format, new Peeked(second)));
      }
    }
  }

  private Load.Reading reading(@Nullable Format format, Peeked content) {
    return source -> Readers.read(load, source, format, content, place == Place.NAMED);
  }

  private void add(Load.Reading reading) throws IOException {
    if (optional) {
      load.readOptional(origin, reading);
    } else {
      load.read(origin, reading);
    }
  }

  private Spool spool(Peeked content) throws IOException {
    if (file == null || compressed) {
      return Spool.of(content);
    }
    Spool bytes = Spool.of(file);
    unreported = bytes.size() - content.head().length();
    return bytes;
  }

  private void report(long bytes) {
    long done = Math.min(bytes, unreported);
    if (done > 0) {
      unreported -= done;
      load.progress(done);
    }
  }
}
