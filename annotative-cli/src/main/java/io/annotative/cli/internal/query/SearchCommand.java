package io.annotative.cli.internal.query;

import io.annotative.cli.internal.flags.Bm25Flags;
import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import io.annotative.rank.VectorModel;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import io.annotative.service.request.CoverSearch;
import io.annotative.service.request.QueryText;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Reply;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "search", description = "List the units that rank best for a text.")
public final class SearchCommand extends IndexCommand {
  private static final float DEFAULT_MU = 1000;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "TEXT",
      description =
          "The words to look for or, for impacts, a JSON object of weights; - reads one query a line.")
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

  @Option(names = "--rocchio", description = "Expand it by Rocchio's formula instead.")
  boolean rocchio;

  @Option(names = "--k1", paramLabel = "X", description = "BM25's k1. Default: 0.9.")
  @Nullable Float k1;

  @Option(names = "--b", paramLabel = "X", description = "BM25's b. Default: 0.4.")
  @Nullable Float b;

  @Option(names = "--qld", description = "Score by query likelihood, not by BM25.")
  boolean qld;

  @Option(names = "--mu", paramLabel = "X", description = "Its Dirichlet smoothing. Default: 1000.")
  @Nullable Float mu;

  @Option(names = "--cover", description = "Rank by how closely the words stand. Needs no model.")
  boolean cover;

  @Option(
      names = "--cover-query",
      description = "Read TEXT as a query, and rank by its shortest hits. Needs no model.")
  boolean structural;

  @Option(
      names = "--cutoff",
      paramLabel = "N",
      description = "The length up to which a cover counts in full. Default: 16.")
  @Nullable Integer cutoff;

  @Option(
      names = "--unit",
      paramLabel = "Q",
      description = "What covers rank. Default: the model's units, or the records.")
  @Nullable String unit;

  @Option(
      names = "--content",
      paramLabel = "Q",
      description = "The parts of a unit in which covers count.")
  @Nullable String content;

  @Option(names = "--id", paramLabel = "Q", description = "What names a unit that covers rank.")
  @Nullable String id;

  @Option(
      names = "--vector",
      paramLabel = "JSON",
      description =
          "An array of numbers to find the nearest vectors to. With TEXT, both are fused.")
  @Nullable String vector;

  @Option(
      names = "--collapse",
      paramLabel = "Q",
      description = "List only the best unit in each hit of Q.")
  @Nullable String collapse;

  @Mixin QueryBounds bounds = new QueryBounds();
  @Mixin SearchRows rows = new SearchRows();

  public SearchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    if (words.isEmpty() && vector == null) {
      throw new UsageException("give the TEXT to look for, or --vector");
    }
    boolean byLine = words.equals(List.of("-"));
    if (byLine && vector != null) {
      throw new UsageException("one --vector cannot go with a query on each line");
    }
    // With lines still to come, a stand-in shows whether the flags are right.
    SearchRequest request = request(byLine ? "text" : String.join(" ", words));
    try (IndexService service = IndexService.at(directory);
        ReadSession session = service.read()) {
      if (byLine) {
        answerEachLine(session);
      } else {
        Iterator<SearchHit> best = terminal.heed(session.search(bounds.start(request))).iterator();
        rows.print(rows.open(terminal, false), 0, best);
      }
    }
    return 0;
  }

  private void answerEachLine(ReadSession session) throws IOException {
    Report report = rows.open(terminal, true);
    Set<Warning> given = new HashSet<>();
    QueryLines lines = new QueryLines(terminal.input());
    for (String line = lines.next(); line != null; line = lines.next()) {
      Reply<Stream<SearchHit>> reply = session.search(bounds.start(request(line)));
      reply.warnings().stream().filter(given::add).forEach(terminal::warn);
      rows.print(report, lines.number(), reply.value().iterator());
      terminal.flush(); // The program that writes the queries may be waiting for this answer.
    }
  }

  private SearchRequest withVector(SearchRequest request, String array) {
    try {
      request = request.withVector(VectorModel.parse(array));
    } catch (IllegalArgumentException e) {
      throw new UsageException("--vector: " + e.getMessage());
    }
    return request.withModels(
        words.isEmpty()
            ? List.of(VectorModel.DEFAULT_NAME)
            : List.of(RankingModel.DEFAULT_NAME, VectorModel.DEFAULT_NAME));
  }

  private SearchRequest request(String text) {
    bounds.check();
    UsageException.requirePositive("--hits", hits);
    Bm25Flags parameters = Bm25Flags.of("--k1", k1, "--b", b);
    SearchRequest request =
        SearchRequest.of(text)
            .withCiting(rows.citing())
            .withHits(hits)
            .withBm25(parameters.k1(), parameters.b());
    request = vector == null ? request : withVector(request, vector);
    request =
        collapse == null ? request : request.withCollapse(QueryText.parse("--collapse", collapse));
    request = names.isEmpty() ? request : request.withModels(names);
    request = where == null ? request : request.withWhere(QueryText.parse("--where", where));
    boolean likelihood = qld || mu != null;
    if (Stream.of(k1 != null || b != null, likelihood, cover || structural)
            .filter(asked -> asked)
            .count()
        > 1) {
      throw new UsageException("give the flags of only one of BM25, --qld and --cover");
    }
    if (cover || structural) {
      if (rm3 || rocchio || names.size() > 1) {
        throw new UsageException("--cover does not go with --rm3, --rocchio or a second --name");
      }
      return request.withCover(covers(request.text()));
    }
    if (cutoff != null || unit != null || content != null || id != null) {
      throw new UsageException(
          "--cutoff, --unit, --content and --id need --cover or --cover-query");
    }
    if (rm3 && rocchio) {
      throw new UsageException("give --rm3 or --rocchio, not both");
    }
    if (mu != null && !(mu > 0 && mu < Float.POSITIVE_INFINITY)) {
      throw new UsageException("--mu must be a number above 0");
    }
    request = likelihood ? request.withDirichlet(mu == null ? DEFAULT_MU : mu) : request;
    request = rocchio ? request.withRocchio(Rocchio.standard()) : request;
    return rm3 ? request.withFeedback(Feedback.standard()) : request;
  }

  private CoverSearch covers(String text) {
    CoverSearch search =
        structural ? CoverSearch.of(QueryText.parse("", text)) : CoverSearch.ofWords();
    search = unit == null ? search : search.withUnit(QueryText.parse("--unit", unit));
    search = content == null ? search : search.withContent(QueryText.parse("--content", content));
    search = id == null ? search : search.withId(QueryText.parse("--id", id));
    return cutoff == null
        ? search
        : search.withCutoff(UsageException.requirePositive("--cutoff", cutoff));
  }
}
