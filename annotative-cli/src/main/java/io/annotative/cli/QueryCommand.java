package io.annotative.cli;

import io.annotative.cli.internal.output.OutputException;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.IndexView;
import io.annotative.index.Listing;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "List, count or summarise a query's hits.")
final class QueryCommand extends IndexCommand {
  private final QueryArguments arguments;

  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      description = "The query, or - to read one a line from standard input.")
  String query = "";

  @Option(names = "--count", description = "Print the number of hits.")
  boolean count;

  @Option(names = "--stats", description = "Summarise the hits' values.")
  boolean stats;

  @Option(names = "--group", description = "Count the hits of each text, the commonest first.")
  boolean group;

  @Option(names = "--explain", description = "Print the plan instead of running it.")
  boolean explain;

  @Option(
      names = "--select",
      paramLabel = "Q",
      description = "Show the texts of Q inside each hit. May be repeated.")
  List<String> selections = new ArrayList<>();

  @Option(
      names = "--context",
      paramLabel = "N|FEATURE",
      description = "Show N addresses on each side of a hit, or the FEATURE around it.")
  @Nullable String context;

  @Option(names = "--reverse", description = "List the last hit first.")
  boolean reverse;

  @Mixin FieldOptions field = new FieldOptions();

  @Mixin LimitOption limit = new LimitOption();

  @Mixin OutputOptions output = new OutputOptions();

  QueryCommand(Terminal terminal) {
    super(terminal);
    this.arguments = new QueryArguments(terminal);
  }

  @Override
  public Integer call() throws IOException {
    checkFlags();
    Expr single = query.equals("-") ? null : Expr.parse(query);
    Map<String, Expr> parts = new LinkedHashMap<>();
    for (String selection : selections) {
      parts.put(selection, QueryArguments.parse("--select " + selection, selection));
    }
    Expr unit =
        context == null || context.matches("\\d+")
            ? null
            : QueryArguments.parse("--context", context);
    IndexView index = field.open(directory);
    try (index) {
      for (Expr part : parts.values()) {
        arguments.warnOfUnknownFeatures(index, part);
      }
      if (unit != null) {
        arguments.warnOfUnknownFeatures(index, unit);
      }
      Answers.Answer answer =
          answer(new Answers(index, terminal, output, single == null), parts, unit);
      if (single == null) {
        answerEachLine(index, answer);
      } else {
        arguments.warnOfUnknownFeatures(index, single);
        answer.print(single, 1);
      }
    } catch (UsageException | InvalidQueryException | OutputException | CorruptIndexException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError e) {
      field.reportDamage(directory, e);
      throw e;
    }
    return 0;
  }

  private void checkFlags() {
    limit.check();
    output.check();
    if ((count ? 1 : 0) + (stats ? 1 : 0) + (group ? 1 : 0) > 1) {
      throw new UsageException("give only one of --count, --stats and --group");
    }
    String summary = count ? "--count" : stats ? "--stats" : group ? "--group" : null;
    if (summary != null && (reverse || context != null || !selections.isEmpty())) {
      throw new UsageException(
          summary + " lists no hits, so it takes no --select, --context or --reverse");
    }
    if ((count || stats) && limit.given != null) {
      throw new UsageException(summary + " reads every hit, so it takes no --limit");
    }
    if (context != null && context.matches("-\\d+|\\d{19,}")) {
      throw new UsageException(
          "--context takes a feature or a number of addresses, not " + context);
    }
  }

  private Answers.Answer answer(Answers answers, Map<String, Expr> parts, @Nullable Expr unit)
      throws IOException {
    if (explain) {
      return answers.plan();
    }
    if (count) {
      return answers.count();
    }
    if (stats) {
      return answers.statistics();
    }
    if (group) {
      return answers.groups(limit.rows());
    }
    return answers.hits(
        List.copyOf(parts.keySet()),
        context != null,
        tree -> {
          Listing listing = Listing.of(tree).select(List.copyOf(parts.values()));
          if (context != null) {
            listing =
                unit != null ? listing.context(unit) : listing.context(Long.parseLong(context));
          }
          return (reverse ? listing.reversed() : listing).limit(limit.rows());
        });
  }

  private void answerEachLine(IndexView index, Answers.Answer answer) throws IOException {
    QueryLines lines = new QueryLines(terminal.input());
    for (String line = lines.next(); line != null; line = lines.next()) {
      try {
        Expr tree = Expr.parse(line);
        arguments.warnOfUnknownFeatures(index, tree);
        answer.print(tree, lines.number());
      } catch (InvalidQueryException e) {
        throw new UsageException("line " + lines.number() + ": " + e.getMessage());
      }
      // The program that writes the queries may be waiting for this answer.
      terminal.flush();
    }
  }
}
