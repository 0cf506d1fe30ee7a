package io.annotative.cli;

import io.annotative.Value;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.IndexView;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "features", description = "List an index's features with their counts.")
final class FeaturesCommand extends IndexCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PREFIX",
      description = "List only the names that start so.")
  String prefix = "";

  @Option(names = "--words", description = "List the words too.")
  boolean words;

  @Mixin LimitOption limit = new LimitOption();

  @Mixin OutputOptions output = new OutputOptions();

  FeaturesCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    limit.check();
    output.check();
    try (IndexView index = Indexes.open(directory)) {
      Report report =
          output.open(terminal, List.of(Column.text("feature"), Column.number("count")));
      IndexView.Features features = index.features(prefix);
      for (long left = limit.rows(); left > 0 && features.next(); ) {
        if (words || !Words.isWord(features.name())) {
          report.row(List.of(features.name(), Value.of(features.count())));
          left--;
        }
      }
      report.flush();
    }
    return 0;
  }
}
