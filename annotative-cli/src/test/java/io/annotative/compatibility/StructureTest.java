package io.annotative.compatibility;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void theApiNamesNoInternalType() {
    assertThat(String.join("\n", Surface.leaks(Product.CLASSES))).isEmpty();
  }

  @Test
  void commandsReachAnIndexOnlyThroughTheService() {
    noClasses()
        .that()
        .resideInAPackage("io.annotative.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "io\\.annotative\\.(bridge\\..*|service\\.internal\\..*|store\\.(Store|Snapshot|Transaction))")
        .check(Product.CLASSES);
  }

  @Test
  void noLibraryNamesAFlag() throws IOException {
    Path root = Path.of(System.getProperty("project.root"));
    Pattern flag = Pattern.compile("\"([^\"]* )?--[a-z]{2}");
    for (String module :
        List.of(
            "annotative-core",
            "annotative-codec",
            "annotative-queries",
            "lucene-bridge",
            "annotative-ingest",
            "annotative-experiments",
            "annotative-service")) {
      try (Stream<Path> files = Files.walk(root.resolve(module).resolve("src/main"))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          assertThat(Files.readAllLines(file)).as("%s", file).noneMatch(flag.asPredicate());
        }
      }
    }
  }
}
