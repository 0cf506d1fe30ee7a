package io.annotative.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where and how large a benchmark runs.
 *
 * @param data the folder of public data, if one was given
 * @param work an empty folder for indexes, which is deleted afterwards
 * @param scale the share of the default data and time to use; figures hold for 1
 * @param out where the results go
 */
record Setting(@Nullable Path data, Path work, double scale, PrintStream out) {
  int scaled(int size) {
    return (int) Math.max(1, size * scale);
  }

  void say(String line) {
    out.println(line);
  }

  static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
