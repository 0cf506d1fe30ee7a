package io.annotative.cli;

import io.annotative.Value;
import io.annotative.bridge.LuceneField;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.experiments.internal.run.ModelSearch;
import io.annotative.experiments.internal.run.Snippets;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.RankingModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  @Option(
      names = {"--hits", "--limit"},
      paramLabel = "N",
      description = "How many units to list. Default: 10.")
  int hits = 10;

  @Option(names = "--where", paramLabel = "Q", description = "Only units that overlap a hit of Q.")
  @Nullable String where;

  @Option(
      names = "--name",
      paramLabel = "NAME",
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
    UsageException.requirePositive("--hits", hits);
    Bm25Flags parameters = Bm25Flags.of("--k1", k1, "--b", b);
    Expr filter = where == null ? null : QueryArguments.parse("--where", where);
    ModelSearch search =
        new ModelSearch(
            names.isEmpty() ? List.of(RankingModel.DEFAULT_NAME) : names,
            filter,
            parameters.k1(),
            parameters.b(),
            rm3 ? Feedback.standard() : null);
    String text = String.join(" ", words);
    List<ModelSearch.Found> best =
        LuceneSearcher.canOpen(directory) ? inCollection(search, text) : byModels(search, text);
    Report report = output.open(terminal, COLUMNS);
    for (ModelSearch.Found found : best) {
      RankedUnit unit = found.unit();
      report.row(
          List.of(
              unit.id(),
              // The float's own digits, not those of the nearest double.
              Value.of(Double.parseDouble(Float.toString(unit.score()))),
              Value.of(unit.start()),
              Value.of(unit.end()),
              found.text(),
              found.snippet()));
    }
    report.flush();
    return 0;
  }

  private List<ModelSearch.Found> byModels(ModelSearch search, String text) throws IOException {
    try (IndexView index = Indexes.open(directory)) {
      if (search.where() != null) {
        new QueryArguments(terminal).warnOfUnknownFeatures(index, search.where());
      }
      List<ModelSearch.Found> best = search.run(index, text, hits);
      for (String name : search.names()) {
        Models.warnIfBehind(index, name, terminal);
      }
      return best;
    }
  }

  /** Searches what {@code IndexCollection -engine lucene} made, with the addresses of a field. */
  private List<ModelSearch.Found> inCollection(ModelSearch search, String text) throws IOException {
    Models.requireDefault("--name", search.names());
    if (search.where() != null) {
      throw new UsageException("--where needs annotations, and this collection's index has none");
    }
    try (LuceneSearcher searcher = LuceneSearcher.open(directory)) {
      if (!searcher.hasImpacts()) {
        searcher.setBm25(search.k1(), search.b());
      }
      Map<String, Float> query = searcher.analysis().extract(text);
      Snippets snippets = new Snippets(searcher.analysis(), query);
      Feedback feedback = search.feedback();
      List<ModelSearch.Found> best = new ArrayList<>();
      for (LuceneSearcher.Stored hit :
          searcher.searchAndRead(
              feedback == null ? query : searcher.expand(query, feedback), hits)) {
        long start = hit.doc() * LuceneField.ADDRESSES_PER_DOCUMENT;
        long end = start + LuceneField.ADDRESSES_PER_DOCUMENT - 1;
        RankedUnit unit = new RankedUnit(hit.result().id(), hit.result().score(), start, end);
        best.add(new ModelSearch.Found(unit, hit.contents(), snippets.of(hit.contents())));
      }
      return best;
    }
  }
}
