package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the manual's Java true. A {@code java} block that an {@code output} block follows is the
 * body of a method with an empty folder {@code path}; it must compile and print that output.
 */
class JavaExamplesTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```java\n((?:(?!^```).)*)^```\\s*^```output\n(.*?)^```$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");

  /** Examples leave out the imports of these packages, and of all the project's public ones. */
  private static final String IMPORTS =
      """
      java.io java.nio.file java.time java.util java.util.regex
      org.apache.lucene.analysis org.apache.lucene.analysis.standard org.apache.lucene.codecs
      org.apache.lucene.document org.apache.lucene.index org.apache.lucene.search
      org.apache.lucene.store""";

  static Stream<Arguments> examples() throws IOException {
    Stream.Builder<Arguments> examples = Stream.builder();
    for (String page : DocsTest.pages()) {
      int number = 0;
      for (Matcher block = EXAMPLE.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
        examples.add(Arguments.of(page + ", example " + ++number, block.group(1), block.group(2)));
      }
    }
    return examples.build();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void printsWhatItShows(String name, String code, String output, @TempDir Path folder)
      throws Exception {
    StringBuilder source = new StringBuilder();
    Stream.concat(Pattern.compile("\\s+").splitAsStream(IMPORTS), ownPackages())
        .forEach(imported -> source.append("import ").append(imported).append(".*;\n"));
    IMPORT.matcher(code).results().forEach(line -> source.append(line.group()));
    source
        .append("public class Example { public static void run(Path path) throws Exception {\n")
        .append(IMPORT.matcher(code).replaceAll(""))
        .append("}}");
    Path file = Files.writeString(folder.resolve("Example.java"), source);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                printed,
                printed,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                file.toString());
    assertThat(status).as("%s compiles: %s", name, printed.toString(UTF_8)).isZero();

    printed.reset();
    PrintStream standard = System.out;
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Path empty = Files.createDirectory(folder.resolve("path"));
      loader.loadClass("Example").getMethod("run", Path.class).invoke(null, empty);
    } finally {
      System.setOut(standard);
    }
    assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(output);
  }

  private static Stream<String> ownPackages() throws IOException {
    Pattern info =
        Pattern.compile("(?:annotative|lucene)-\\w+/src/main/java/(.*)/package-info.java");
    try (Stream<Path> modules = Files.list(ROOT)) {
      List<String> names = new ArrayList<>();
      for (Path sources :
          modules.map(m -> m.resolve("src/main/java")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          files
              .map(file -> info.matcher(ROOT.relativize(file).toString().replace('\\', '/')))
              .filter(Matcher::matches)
              .forEach(found -> names.add(found.group(1).replace('/', '.')));
        }
      }
      return names.stream().filter(name -> !name.matches(".*\\.(internal|cli|onnx).*"));
    }
  }
}
