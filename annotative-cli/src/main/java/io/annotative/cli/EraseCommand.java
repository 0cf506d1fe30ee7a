package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "erase", description = "Erase a query's hits, or one feature inside them.")
final class EraseCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "QUERY", description = "What to erase.")
  String query = "";

  @Option(
      names = "--feature",
      paramLabel = "NAME",
      description = "Keep the text, and delete only the annotations of NAME inside the hits.")
  @Nullable String feature;

  EraseCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    if (":".equals(feature)) {
      throw new UsageException(
          "the feature : marks the records; to erase them, leave out --feature");
    }
    Expr hits = Expr.parse(query);
    Index index = Indexes.at(directory);
    try (IndexView view = index.open()) {
      new QueryArguments(terminal)
          .warnOfUnknownFeatures(view, feature == null ? hits : Expr.feature(feature).in(hits));
    }
    String done;
    try (Progress progress = Progress.start(terminal, "erasing")) {
      done =
          feature == null
              ? "Erased " + Counts.of(index.erase(hits), "hit")
              : "Deleted " + Counts.of(index.delete(feature, hits), "annotation");
    }
    terminal.println(done + ".");
    return 0;
  }
}
