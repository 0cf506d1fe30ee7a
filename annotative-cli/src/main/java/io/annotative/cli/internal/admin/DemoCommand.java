package io.annotative.cli.internal.admin;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Index a few recipes and show some queries over them.")
public final class DemoCommand implements Callable<Integer> {
  private static final String SAMPLE = "recipes.jsonl";

  /** A command, without the index that is its first argument. */
  private record Step(String lesson, String command, List<String> arguments) {
    /** Makes a query. */
    Step(String lesson, String query, String flags) {
      this(
          lesson,
          "query",
          Stream.concat(Stream.of(query), Stream.of(flags.split(" ", -1)))
              .filter(argument -> !argument.isEmpty())
              .toList());
    }
  }

  private static final List<Step> STEPS =
      List.of(
          new Step(
              "Which recipes take over 150 g of sugar? A flat index can only ask for sugar\n"
                  + "and for over 150 g of something, and so it finds too many:",
              ":name: IN (: CONTAINING item: = \"sugar\" CONTAINING grams: > 150)",
              ""),
          new Step(
              "Here each ingredient is an interval, so both conditions can be held to one:",
              ":name: IN (: CONTAINING (:ingredients:[]: CONTAINING item: = \"sugar\""
                  + " CONTAINING grams: > 150))",
              ""),
          new Step(
              "Hits are places, not documents. Whisking and then eggs, within one step:",
              "whisk THEN egg* IN :steps:[]:",
              "--context :steps:[]:"),
          new Step(
              "Numbers are values. \"Not yet rated\" has none, so it does not pull the mean down:",
              ":rating:",
              "--stats"),
          new Step(
              "Any hits can be grouped. What goes into the recipes that are never baked?",
              "item: IN (: NOT CONTAINING bake)",
              "--group --limit 3 --output csv"),
          new Step(
              "And any parts of a hit can be selected:",
              ":ingredients:[]: CONTAINING butter",
              "--select grams: --limit 1 --output jsonl"),
          new Step(
              "Annotations can come long after the text, which is not indexed again:",
              "annotate",
              List.of("query", ": CONTAINING :minutes: <= 20", "--as", "<quick>")),
          new Step("They are queried like any other:", ":name: IN <quick>", ""),
          new Step(
              "Erasing takes the text away with its annotations, in one transaction:",
              "erase",
              List.of(": CONTAINING omelette")),
          new Step("All other addresses stay as they were:", ":name: IN <quick>", ""));

  private final Terminal terminal;
  private final ToIntFunction<String[]> program;

  @Parameters(
      arity = "0..1",
      paramLabel = "INDEX",
      description = "Keep the index in this directory, to query it yourself.")
  @Nullable Path kept;

  /** The steps are run by {@code program}, which returns a command's status. */
  public DemoCommand(Terminal terminal, ToIntFunction<String[]> program) {
    this.program = program;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (kept != null) {
      load(kept);
      terminal.println("The recipes are in " + kept + ". The steps below change only a copy.");
    }
    Path scratch = Files.createTempDirectory("annotative-demo");
    try {
      long records = load(scratch);
      terminal.println(
          "Indexed " + records + " recipes, each with a :name:, a :rating:, :steps: and");
      terminal.println(":ingredients: such as {\"item\": \"sugar\", \"grams\": 60}.");
      int status = show(scratch, kept == null ? "ix" : kept.toString());
      if (kept == null) {
        terminal.println("");
        terminal.println("To query these recipes yourself, keep their index: ./annotative demo ix");
      }
      return status;
    } finally {
      IOUtils.rm(scratch);
    }
  }

  private long load(Path index) throws IOException {
    try (InputStream sample = requireNonNull(DemoCommand.class.getResourceAsStream(SAMPLE));
        IndexService service = IndexService.at(index)) {
      AddRequest request = AddRequest.of(AddInput.of(SAMPLE, sample));
      long records =
          terminal.heed(service.add(request.withIfPresent(AddRequest.IfPresent.REPLACE))).records();
      service.unlock().forEach(terminal::warn);
      return records;
    }
  }

  private int show(Path index, String shownAs) throws IOException {
    for (Step step : STEPS) {
      terminal.println("");
      step.lesson().lines().forEach(terminal::println);
      terminal.println("");
      List<String> args = new ArrayList<>(List.of(step.command(), index.toString()));
      StringBuilder shown = new StringBuilder("$ ./annotative " + step.command() + " " + shownAs);
      for (String argument : step.arguments()) {
        args.add(argument);
        shown.append(' ').append(argument.matches("[\\w:-]+") ? argument : "'" + argument + "'");
      }
      terminal.println(shown.toString());
      int status = program.applyAsInt(args.toArray(String[]::new));
      if (status != 0) {
        return status;
      }
    }
    return 0;
  }
}
