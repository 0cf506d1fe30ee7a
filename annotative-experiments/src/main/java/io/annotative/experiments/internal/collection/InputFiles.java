package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.Inflation;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.TarStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.jspecify.annotations.Nullable;

/** Finds the files of a collection in a directory or a tar archive, by its rule for their names. */
final class InputFiles {
  /** The folders of the TREC disks that their standard experiments leave out. */
  private static final Set<String> TREC_EXTRAS = Set.of("cr", "dtd", "dtds");

  @FunctionalInterface
  interface Visitor {
    void file(String name, InputStream content) throws IOException;
  }

  private final CollectionType type;
  private final Consumer<String> notes;
  private final Visitor visitor;

  InputFiles(CollectionType type, Consumer<String> notes, Visitor visitor) {
    this.type = type;
    this.notes = notes;
    this.visitor = visitor;
  }

  /** Visits the files in the order of their names. One that is named alone is always visited. */
  void visit(Path input) throws IOException {
    if (!Files.isDirectory(input)) {
      open(input);
      return;
    }
    List<Path> files;
    try (Stream<Path> all = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    for (Path file : files) {
      if (isWanted(nameOf(file), nameOf(input.relativize(file)), true)) {
        open(file);
      }
    }
  }

  private static String nameOf(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  private boolean isWanted(String name, String relative, boolean archives) {
    List<String> steps = List.of(relative.split("/", -1));
    String last = steps.get(steps.size() - 1);
    boolean wanted =
        (FileRules.isArchive(last) ? archives : type.includes(last))
            && !FileRules.isHidden(relative)
            && !(type.isTrec()
                && steps.subList(0, steps.size() - 1).stream().anyMatch(TREC_EXTRAS::contains));
    if (!wanted) {
      notes.accept(name + ": skipped: by its name it is no part of a " + type);
    }
    return wanted;
  }

  private void open(Path file) throws IOException {
    String name = nameOf(file);
    try (InputStream in = Files.newInputStream(file)) {
      InputStream content = Inflation.of(name, in);
      if (!FileRules.isArchive(name)) {
        visitor.file(name, content);
        return;
      }
      TarStream tar = new TarStream(content);
      for (TarArchiveEntry entry = next(name, tar, content);
          entry != null;
          entry = next(name, tar, content)) {
        String member = FileRules.memberName(name, entry);
        if (FileRules.isRegular(entry) && isWanted(member, entry.getName(), false)) {
          visitor.file(member, Inflation.of(member, tar));
        }
      }
    }
  }

  private static @Nullable TarArchiveEntry next(String name, TarStream tar, InputStream content)
      throws BadInputException {
    try {
      TarArchiveEntry entry = tar.getNextEntry();
      if (entry == null) {
        // The checksum of a compressed archive lies past its last member.
        content.transferTo(OutputStream.nullOutputStream());
      }
      return entry;
    } catch (IOException e) {
      throw Inflation.unreadable(name, 0, e);
    }
  }
}
