package io.annotative.ingest;

import static java.util.Objects.requireNonNull;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.TarStream;
import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.jspecify.annotations.Nullable;

/** Reads the files of a tar archive in their order, as sources named {@code archive/member}. */
final class Archive {
  private final Load load;
  private final Origin origin;
  private @Nullable Opener again;

  /** The brat annotations that wait for their text, by the name that the two files share. */
  private final Map<String, byte[]> annotations = new TreeMap<>();

  private final Set<String> paired = new HashSet<>();

  Archive(Load load, Origin origin, @Nullable Opener again) {
    this.load = load;
    this.origin = origin;
    this.again = again;
  }

  void read(InputStream in) throws IOException {
    TarStream tar = new TarStream(in);
    for (TarArchiveEntry entry = next(tar); entry != null; entry = next(tar)) {
      String name = FileRules.memberName(origin.name(), entry);
      if (entry.isDirectory()) {
        continue;
      }
      if (FileRules.isHidden(entry.getName())) {
        load.note(name, "skipped: it is hidden");
      } else if (!FileRules.isRegular(entry)) {
        load.note(name, "skipped: it is not a regular file");
      } else if (FileRules.isArchive(name)) {
        load.note(name, "skipped: an archive inside an archive is not unpacked");
      } else if (Unpacker.isWanted(load, name)) {
        readMember(name, new NamedStream(name, tar));
      }
    }
    // The checksum of a compressed archive lies past the last member.
    in.transferTo(OutputStream.nullOutputStream());
    for (String stem : annotations.keySet()) {
      load.reject(new InputFault(stem + BratReader.ANNOTATIONS, 0, BratReader.UNPAIRED));
    }
  }

  private void readMember(String name, InputStream in) throws IOException {
    Origin member = origin.member(name);
    String stem = BratFiles.stem(name, load.format);
    if (stem != null) {
      collectAnnotations();
      if (name.endsWith(BratReader.ANNOTATIONS)) {
        if (!paired.contains(stem)) {
          annotations.put(stem, in.readAllBytes());
        }
        return;
      }
      byte[] spans = annotations.remove(stem);
      if (spans != null) {
        paired.add(stem);
        BratFiles.read(
            load, member, in, stem + BratReader.ANNOTATIONS, new ByteArrayInputStream(spans));
        return;
      }
    }
    load.read(member, source -> Unpacker.readFile(load, source, Unpacker.inflate(name, in)));
  }

  /** Looks ahead, once, since a text may come before its annotations. */
  private void collectAnnotations() throws IOException {
    Opener opener = again;
    again = null;
    if (opener == null) {
      return;
    }
    try (InputStream in = opener.open()) {
      TarStream tar = new TarStream(Unpacker.inflate(origin.name(), in));
      for (TarArchiveEntry entry = next(tar); entry != null; entry = next(tar)) {
        String name = FileRules.memberName(origin.name(), entry);
        if (name.endsWith(BratReader.ANNOTATIONS)
            && FileRules.isRegular(entry)
            && !FileRules.isHidden(entry.getName())) {
          annotations.put(
              requireNonNull(BratFiles.stem(name, load.format)),
              new NamedStream(name, tar).readAllBytes());
        }
      }
    }
  }

  private @Nullable TarArchiveEntry next(TarStream tar) throws InputFault {
    try {
      return tar.getNextEntry();
    } catch (IOException e) {
      throw NamedStream.unreadable(origin.name(), e);
    }
  }

  /** Opens an archive from its start. */
  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }
}
