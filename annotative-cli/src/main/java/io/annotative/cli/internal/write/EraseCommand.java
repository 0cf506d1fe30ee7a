package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.query.Expr;
import io.annotative.service.request.EraseRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "erase", description = "Erase a query's hits, or one feature inside them.")
public final class EraseCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "QUERY", description = "What to erase.")
  String query = "";

  @Option(
      names = "--feature",
      paramLabel = "NAME",
      description = "Keep the text, and delete only the annotations of NAME inside the hits.")
  public @Nullable String feature;

  public EraseCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    EraseRequest request = EraseRequest.of(Expr.parse(query));
    request = feature == null ? request : request.withFeature(feature);
    long count;
    try (Writing writing = new Writing(terminal, directory, "erasing")) {
      count = writing.committed(writing.service.erase(request));
    }
    terminal.println(
        feature == null
            ? "Erased " + Counts.of(count, "hit") + "."
            : "Deleted " + Counts.of(count, "annotation") + ".");
    return 0;
  }
}
