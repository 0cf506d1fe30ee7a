package io.annotative.ingest;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Origin;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the files that paths stand for, and pairs the two files of a brat document. */
final class FileWalk {
  private final Load load;
  private final Set<Path> bratDocuments = new HashSet<>();
  private final Set<Path> openDirectories = new HashSet<>();

  FileWalk(Load load) {
    this.load = load;
  }

  void addAll(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (Files.notExists(path)) {
        throw NamedStream.unreadable(nameOf(path), new NoSuchFileException(path.toString()));
      }
    }
    for (Path path : paths) {
      Origin origin = Origin.of(nameOf(path));
      if (Files.isDirectory(path)) {
        addDirectory(path, origin);
      } else {
        addFile(path, origin, Unpacker.Place.NAMED);
      }
    }
  }

  private void addDirectory(Path directory, Origin root) throws IOException {
    Path real = directory.toRealPath();
    if (!openDirectories.add(real)) {
      load.note(nameOf(directory), "skipped: it links back to a directory above it");
      return;
    }
    for (Path path : list(directory)) {
      String name = nameOf(path);
      if (FileRules.isHidden(String.valueOf(path.getFileName()))) {
        load.note(name, "skipped: it is hidden");
      } else if (Files.isDirectory(path)) {
        addDirectory(path, root);
      } else if (!Files.isRegularFile(path)) {
        load.note(name, "skipped: it is not a regular file");
      } else if (Unpacker.isWanted(load, name)) {
        addFile(path, root.member(name), Unpacker.Place.DIRECTORY);
      }
    }
    openDirectories.remove(real);
  }

  private static List<Path> list(Path directory) throws InputFault {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw NamedStream.unreadable(nameOf(directory), e);
    }
  }

  private void addFile(Path path, Origin origin, Unpacker.Place place) throws IOException {
    String stem = BratFiles.stem(String.valueOf(path.getFileName()), load.format);
    if (stem != null) {
      Path annotations = path.resolveSibling(stem + BratReader.ANNOTATIONS);
      Path text = path.resolveSibling(stem + BratReader.TEXT);
      if (Files.isRegularFile(annotations) && Files.isRegularFile(text)) {
        if (bratDocuments.add(annotations.toAbsolutePath().normalize())) {
          addBrat(annotations, text, origin);
        }
        return;
      }
    }
    new Unpacker(load, origin, place, false, Files.isRegularFile(path) ? path : null).read(path);
  }

  private void addBrat(Path annotations, Path text, Origin origin) throws IOException {
    try (InputStream spans = open(annotations);
        InputStream words = open(text)) {
      BratFiles.read(
          load,
          origin.member(nameOf(text)),
          load.metered(nameOf(text), words),
          nameOf(annotations),
          load.metered(nameOf(annotations), spans));
    }
  }

  static InputStream open(Path path) throws InputFault {
    try {
      return Files.newInputStream(path);
    } catch (IOException e) {
      throw NamedStream.unreadable(nameOf(path), e);
    }
  }

  static String nameOf(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
