package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.cli.internal.output.Terminal;
import io.annotative.compatibility.Baseline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class CommandsBaselineTest {
  private static final Map<String, String> NUMBERS = Map.of("N", "integer", "X", "number");

  @Test
  void commandsAndFlagsKeepWhatWasReleased() throws IOException {
    Baseline.check("commands.txt", facts(program()));
  }

  @Test
  void aRemovedFlagOrANewRequiredOneIsFoundAndAnOptionalOneIsFree() {
    CommandSpec changed = program();
    CommandSpec query = changed.subcommands().get("query").getCommandSpec();
    query.addOption(OptionSpec.builder("--optional").build());
    assertThat(Baseline.broken(facts(program()), facts(changed))).isEmpty();

    query.remove(query.findOption("--count"));
    query.addOption(OptionSpec.builder("--needed").required(true).build());
    assertThat(Baseline.broken(facts(program()), facts(changed)))
        .containsExactly(
            "annotative query --count takes 0 boolean",
            "annotative query needs [argument 0, argument 1]");
  }

  private static CommandSpec program() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.parser(new Terminal(InputStream.nullInputStream(), nowhere, nowhere))
        .getCommandSpec();
  }

  private static SortedSet<String> facts(CommandSpec command) {
    SortedSet<String> facts = new TreeSet<>();
    SortedSet<String> needed = new TreeSet<>();
    for (ArgSpec argument : command.args()) {
      List<String> names =
          argument instanceof OptionSpec option
              ? List.of(option.names())
              : List.of("argument " + ((PositionalParamSpec) argument).index());
      if (argument.required()) {
        needed.add(names.get(0));
      }
      Class<?> type = argument.auxiliaryTypes()[0];
      for (String name : names) {
        String takes = command.qualifiedName() + " " + name + " takes " + argument.arity() + " ";
        String repeats = argument.isMultiValue() ? ", repeatedly" : "";
        Object[] choices = type.isEnum() ? type.getEnumConstants() : new Object[] {kind(type)};
        for (Object choice : choices) {
          facts.add(takes + choice.toString().toLowerCase(Locale.ROOT) + repeats);
        }
        // A flag for several numbers, which it keeps as they are typed, still takes one.
        String number = NUMBERS.get(argument.paramLabel());
        if (number != null && argument.isMultiValue() && argument.arity().contains(1)) {
          facts.add(command.qualifiedName() + " " + name + " takes 1 " + number);
        }
      }
    }
    facts.add(command.qualifiedName() + " needs " + needed);
    if (command.name().equals("search")
        && command.positionalParameters().get(1).arity().isVariable()) {
      // It takes any number of words, and asks for one itself unless it has a vector.
      facts.add(command.qualifiedName() + " argument 1..* takes 1..* text, repeatedly");
      needed.add("argument 1..*");
      facts.add(command.qualifiedName() + " needs " + needed);
    }
    if (command.findOption("-topicReader") != null) {
      needed.add("-topicReader"); // The command asks for it itself, unless the topics are named.
      facts.add(command.qualifiedName() + " needs " + needed);
    }
    command.subcommands().values().forEach(each -> facts.addAll(facts(each.getCommandSpec())));
    return facts;
  }

  private static String kind(Class<?> type) {
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "boolean" -> "boolean";
      case "int", "integer", "long" -> "integer";
      case "float", "double" -> "number";
      default -> "text";
    };
  }
}
