package io.annotative.cli;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.admin.BackupCommand;
import io.annotative.cli.internal.admin.CheckCommand;
import io.annotative.cli.internal.admin.CompletionCommand;
import io.annotative.cli.internal.admin.DemoCommand;
import io.annotative.cli.internal.admin.ExportCommand;
import io.annotative.cli.internal.admin.InfoCommand;
import io.annotative.cli.internal.anserini.EvalCommand;
import io.annotative.cli.internal.anserini.IndexCollectionCommand;
import io.annotative.cli.internal.anserini.SearchCollectionCommand;
import io.annotative.cli.internal.output.ExitStatus;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.cli.internal.query.FeaturesCommand;
import io.annotative.cli.internal.query.QueryCommand;
import io.annotative.cli.internal.query.SearchCommand;
import io.annotative.cli.internal.write.AddCommand;
import io.annotative.cli.internal.write.AnnotateCommand;
import io.annotative.cli.internal.write.CompactCommand;
import io.annotative.cli.internal.write.EraseCommand;
import java.io.IOError;
import java.lang.ref.Reference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The program's entry point. */
@Command(
    name = "annotative",
    scope = ScopeType.INHERIT,
    sortOptions = false,
    description = "Indexes text with its structure, and queries both.")
public final class Main {
  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show an error's stack trace.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show this program's version, and Lucene's.")
  boolean version;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    // On newer JDKs, Lucene logs advice on JVM flags as it starts. Java 17 is spared the set-up.
    Logger lucene = Runtime.version().feature() > 17 ? Logger.getLogger("org.apache.lucene") : null;
    if (lucene != null) {
      lucene.setLevel(Level.SEVERE);
    }
    try {
      System.exit(run(Terminal.ofProcess(), args));
    } finally {
      Reference.reachabilityFence(lucene); // A logger that is collected forgets its level.
    }
  }

  private static Map<String, Callable<Integer>> commands(Terminal terminal) {
    Map<String, Callable<Integer>> commands = new LinkedHashMap<>();
    commands.put("demo", new DemoCommand(terminal, args -> run(terminal, args)));
    commands.put("add", new AddCommand(terminal));
    commands.put("query", new QueryCommand(terminal));
    commands.put("annotate", new AnnotateCommand(terminal));
    commands.put("erase", new EraseCommand(terminal));
    commands.put("search", new SearchCommand(terminal));
    commands.put("features", new FeaturesCommand(terminal));
    commands.put("info", new InfoCommand(terminal));
    commands.put("check", new CheckCommand(terminal));
    commands.put("compact", new CompactCommand(terminal));
    commands.put("export", new ExportCommand(terminal));
    commands.put("backup", new BackupCommand(terminal));
    commands.put("IndexCollection", new IndexCollectionCommand(terminal));
    commands.put("SearchCollection", new SearchCollectionCommand(terminal));
    commands.put("eval", new EvalCommand(terminal));
    commands.put("completion", new CompletionCommand(terminal, () -> parser(terminal)));
    return commands;
  }

  /** Returns a parser that can read these arguments. For none, it knows every command. */
  static CommandLine parser(Terminal terminal, String... args) {
    CommandLine parser = new CommandLine(new Main());
    Map<String, Callable<Integer>> commands = commands(terminal);
    // Reading a command's annotations is slow, so leave out those that are not called.
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    commands.forEach(parser::addSubcommand);
    if (commands.get("annotate") instanceof AnnotateCommand annotate) {
      annotate
          .annotators()
          .forEach(requireNonNull(parser.getSubcommands().get("annotate"))::addSubcommand);
    }
    // An argument such as @head is a feature, not a file of more arguments.
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  static int run(Terminal terminal, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      Stream<String> topic = Stream.of(args).skip(1);
      return run(terminal, Stream.concat(topic, Stream.of("--help")).toArray(String[]::new));
    }
    CommandLine parser = parser(terminal, args);
    Main main = parser.getCommand();
    try {
      try {
        return dispatch(parser, terminal, args);
      } finally {
        terminal.flush();
      }
    } catch (Exception | OutOfMemoryError | InternalError | IOError failure) {
      return Failures.report(failure, terminal, main.debug);
    } finally {
      terminal.setCommitted(false); // The demo runs one command after another.
    }
  }

  /** An index may be named like an annotator, as in {@code annotate vectors terms}. */
  private static String[] withPlainIndex(CommandLine parser, String[] args) {
    int[] words =
        IntStream.range(0, args.length).filter(i -> !args[i].startsWith("-")).limit(3).toArray();
    CommandLine annotate =
        words.length == 3 && args[words[0]].equals("annotate")
            ? parser.getSubcommands().get("annotate")
            : null;
    if (annotate == null
        || !annotate
            .getSubcommands()
            .keySet()
            .containsAll(List.of(args[words[1]], args[words[2]]))) {
      return args;
    }
    String[] plain = args.clone();
    plain[words[1]] = "./" + args[words[1]];
    return plain;
  }

  private static int dispatch(CommandLine parser, Terminal terminal, String[] args)
      throws Exception {
    CommandLine.ParseResult parsed = parser.parseArgs(withPlainIndex(parser, args));
    for (CommandLine level : parsed.asCommandLineList()) {
      if (level.isUsageHelpRequested()) {
        terminal.print(level.getUsageMessage(Ansi.OFF));
        return 0;
      }
      if (level.isVersionHelpRequested()) {
        terminal.println(version());
        return 0;
      }
    }
    if (!parsed.hasSubcommand()) {
      parser.getUsageMessage(Ansi.OFF).lines().forEach(terminal::printError);
      return ExitStatus.WRONG_USAGE;
    }
    List<CommandLine> levels = parsed.asCommandLineList();
    Callable<Integer> command = levels.get(levels.size() - 1).getCommand();
    return command.call();
  }

  private static String version() {
    String own = Objects.toString(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    return "annotative " + own + " (Lucene " + Version.LATEST + ")";
  }
}
