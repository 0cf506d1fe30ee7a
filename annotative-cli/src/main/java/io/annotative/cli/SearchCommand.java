package io.annotative.cli;

import io.annotative.Value;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.internal.engine.StoreSearcher;
import io.annotative.experiments.internal.run.ModelSearch;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "search", description = "List the units that rank best for a text.")
final class SearchCommand extends IndexCommand {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("id"),
          Column.number("score"),
          Column.number("start"),
          Column.number("end"),
          new Column("text", Column.Kind.DETAIL),
          Column.text("snippet"));

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TEXT",
      description = "The words to look for or, for impacts, a JSON object of weights.")
  List<String> words = new ArrayList<>();

  @Option(names = "--hits", paramLabel = "N", description = "How many units to list. Default: 10.")
  int hits = 10;

  @Option(names = "--where", paramLabel = "Q", description = "Only units that overlap a hit of Q.")
  @Nullable String where;

  @Option(
      names = "--name",
      paramLabel = "N",
      description = "The model. Default: terms. Several are fused, on the units of the first.")
  List<String> names = new ArrayList<>();

  @Option(names = "--rm3", description = "Expand the query by pseudo-relevance feedback.")
  boolean rm3;

  @Option(names = "--k1", paramLabel = "X", description = "BM25's k1. Default: 0.9.")
  @Nullable Float k1;

  @Option(names = "--b", paramLabel = "X", description = "BM25's b. Default: 0.4.")
  @Nullable Float b;

  @Mixin OutputOptions output = new OutputOptions();

  SearchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    output.check();
    AnseriniFlags.positive("--hits", hits);
    Bm25Flags parameters = Bm25Flags.of("--k1", k1, "--b", b);
    Expr filter = where == null ? null : QueryArguments.parse("--where", where);
    ModelSearch search =
        new ModelSearch(
            names.isEmpty() ? List.of(RankingModel.DEFAULT_NAME) : names,
            filter,
            parameters.k1(),
            parameters.b(),
            rm3 ? Feedback.STANDARD : null);
    TermsCommand.requireStore(directory);
    try (Snapshot snapshot = Snapshot.open(directory)) {
      if (filter != null) {
        new QueryArguments(terminal).warnOfUnknownFeatures(snapshot, filter);
      }
      List<ModelSearch.Found> best = search.run(snapshot, String.join(" ", words), hits);
      for (String name : search.names()) {
        if (StoreSearcher.model(snapshot, name).isBehind(snapshot)) {
          String flag = name.equals(RankingModel.DEFAULT_NAME) ? "" : " --name " + name;
          terminal.warn(
              "text added since the statistics is left out; run annotate INDEX terms" + flag);
        }
      }
      Report report = output.open(terminal, COLUMNS);
      for (ModelSearch.Found found : best.stream().limit(output.limit()).toList()) {
        RankedUnit unit = found.unit();
        report.row(
            List.of(
                unit.id(),
                // The float's own digits, not those of the nearest double.
                Value.of(Double.parseDouble(Float.toString(unit.score()))),
                Value.of(unit.start()),
                Value.of(unit.end()),
                snapshot.translate(unit.start(), unit.end()),
                found.snippet()));
      }
      report.flush();
    }
    return 0;
  }
}
