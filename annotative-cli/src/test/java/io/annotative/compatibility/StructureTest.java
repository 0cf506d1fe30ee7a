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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  private static final String ROOT = "io.annotative.";

  /** For each module but the core, the internal packages of other modules that it may use. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    codec       | internal internal.cache internal.column internal.column.build internal.exact internal.format internal.format.v1 internal.io internal.list internal.text
    queries     | internal internal.cache internal.column internal.exact internal.list internal.query.aggregate internal.query.batch internal.query.bind internal.query.eval internal.query.pattern internal.query.plan codec.internal
    bridge      | internal internal.io internal.key internal.list internal.pipeline internal.query.aggregate internal.query.eval internal.query.plan internal.store.erase internal.text internal.vector codec.internal queries.internal queries.internal.late queries.internal.units
    ingest      | internal internal.pipeline internal.text
    documents   | ingest.internal ingest.internal.document ingest.internal.io ingest.internal.json ingest.internal.markup ingest.internal.pack ingest.internal.table
    experiments | internal internal.rank ingest.internal
    service     | internal internal.rank ingest.internal ingest.internal.io experiments.internal.engine experiments.internal.text
    cli         | experiments.internal.collection experiments.internal.engine experiments.internal.eval experiments.internal.run ingest.internal
    """)
  void aModuleUsesOnlyTheInternalPackagesListedForIt(String module, String allowed) {
    assertThat(
            packagesUsedBy(module)
                .filter(used -> used.contains("internal") && !used.startsWith(module + ".")))
        .isNotEmpty()
        .isSubsetOf(allowed.split(" "));
  }

  /** For each part of the core, the other parts that it must not know. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    internal.list   | cache format io query rank store
    internal.cache  | format io query rank store
    internal.format | query rank store
    internal.column | format query rank store
    internal.query  | format rank store
    internal.rank   | format store
    """)
  void thePartsOfTheCoreDependOneWay(String part, String others) {
    assertThat(packagesUsedBy(part).map(used -> used.replaceFirst("^internal\\.(\\w+).*|.*", "$1")))
        .contains("list")
        .doesNotContain(others.split(" "));
  }

  private static Stream<String> packagesUsedBy(String user) {
    return Product.CLASSES.stream()
        .filter(type -> type.getName().startsWith(ROOT + user + "."))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType().getPackageName())
        .filter(name -> name.startsWith(ROOT))
        .map(name -> name.substring(ROOT.length()))
        .distinct();
  }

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
            "annotative-documents",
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
