package io.annotative.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Copies of indexes, for tests that change them. */
final class Folders {
  private Folders() {}

  /** Copies all that is below a folder, which may be in a zip file, but for locks. */
  static void copy(Path source, Path target) throws IOException {
    try (Stream<Path> paths = Files.walk(source)) {
      for (Path path : paths.toList()) {
        Path copy = target.resolve(source.relativize(path).toString());
        if (Files.isDirectory(path)) {
          Files.createDirectories(copy);
        } else if (!path.toString().endsWith(".lock")) {
          Files.copy(path, copy);
        }
      }
    }
  }
}
