package io.annotative.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a command in a process of its own, under limits that a test's JVM cannot have. */
final class Forked {
  private Forked() {}

  static Run withHeap(int megabytes, Path folder, Object... args) throws Exception {
    return run(List.of(), "-Xmx" + megabytes + "m", folder, args);
  }

  /** No file may grow beyond this size, as on a disk that is nearly full. */
  static Run withFileLimit(int kilobytes, Path folder, Object... args) throws Exception {
    List<String> shell = List.of("bash", "-c", "ulimit -f " + kilobytes + "; exec \"$@\"", "bash");
    return run(shell, "-XX:TieredStopAtLevel=1", folder, args);
  }

  private static Run run(List<String> prefix, String flag, Path folder, Object... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
    command.addAll(List.of(flag, "-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(args).map(Object::toString).forEach(command::add);
    Path out = Files.createTempFile(folder, "out", null);
    Path err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder = new ProcessBuilder(command);
    int status = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Run(status, Files.readString(out), Files.readString(err));
  }
}
