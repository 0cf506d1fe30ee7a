package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the manual true. In a {@code console} block, each command after {@code $ } runs in a shell
 * and must print the lines below it, with standard error among them; a line {@code ...} stands for
 * any lines. The commands of a page run in order, in an empty directory of their own.
 */
class DocsTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern CONSOLE = Pattern.compile("(?ms)^```console\n(.*?)^```$");
  private static final Pattern CODE = Pattern.compile("(?ms)^```.*?^```$|`[^`\n]*`");
  private static final Pattern HERE_DOCUMENT = Pattern.compile("<<\\s*'(\\w+)'");
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md"),
              docs.map(page -> ROOT.relativize(page).toString()).filter(p -> p.endsWith(".md")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void relativeLinksLeadSomewhere(String page) throws IOException {
    Path file = ROOT.resolve(page);
    for (Matcher link = LINK.matcher(CODE.matcher(Files.readString(file)).replaceAll(""));
        link.find(); ) {
      Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("headings of %s", target).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  @DisabledOnOs(OS.WINDOWS)
  void consoleExamplesPrintWhatTheyShow(String page, @TempDir Path folder) throws Exception {
    Path launcher = folder.resolve("annotative");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED"
            + " io.annotative.cli.Main \"$@\"");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    for (Matcher block = CONSOLE.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
      Deque<String> lines = new ArrayDeque<>(block.group(1).lines().toList());
      while (!lines.isEmpty()) {
        String command = takeCommand(lines);
        List<String> shown = new ArrayList<>();
        while (!lines.isEmpty() && !lines.getFirst().startsWith("$ ")) {
          shown.add(lines.removeFirst());
        }
        check(command, shown, folder);
      }
    }
  }

  private static String takeCommand(Deque<String> lines) {
    assertThat(lines.getFirst()).startsWith("$ ");
    List<String> command = new ArrayList<>(List.of(lines.removeFirst().substring(2)));
    Matcher here = HERE_DOCUMENT.matcher(command.get(0));
    String closer = here.find() ? here.group(1) : null;
    for (String last = command.get(0);
        closer == null ? last.endsWith("\\") : !last.equals(closer); ) {
      last = lines.removeFirst();
      command.add(last);
    }
    return String.join("\n", command) + "\n";
  }

  private static void check(String command, List<String> shown, Path folder) throws Exception {
    Path script = Files.writeString(folder.resolve(".command"), command);
    ProcessBuilder shell = new ProcessBuilder("bash", "-o", "pipefail", script.toString());
    shell.directory(folder.toFile()).redirectErrorStream(true);
    shell.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin/java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    shell.environment().put("LC_ALL", "C.UTF-8");
    Process process = shell.start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

    StringBuilder pattern = new StringBuilder();
    for (String line : shown) {
      pattern.append(line.equals("...") ? "(?s:.*)" : Pattern.quote(line + "\n"));
    }
    if (!printed.matches(pattern.toString())) {
      assertThat(printed).as(command).isEqualTo(String.join("\n", shown) + "\n");
    }
    if (shown.stream().noneMatch(line -> line.startsWith("annotative: "))) {
      assertThat(process.waitFor()).as("status of %s", command).isZero();
    }
  }
}
