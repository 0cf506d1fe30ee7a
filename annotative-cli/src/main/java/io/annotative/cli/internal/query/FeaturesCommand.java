package io.annotative.cli.internal.query;

import io.annotative.Value;
import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.flags.LimitOption;
import io.annotative.cli.internal.flags.OutputOptions;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import io.annotative.service.result.FeatureCount;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "features", description = "List an index's features with their counts.")
public final class FeaturesCommand extends IndexCommand {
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

  public FeaturesCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    limit.check();
    output.check();
    try (IndexService service = IndexService.at(directory);
        ReadSession session = service.read()) {
      Report report =
          output.open(terminal, List.of(Column.text("feature"), Column.number("count")));
      Iterator<FeatureCount> features = session.features(prefix, words).iterator();
      for (long left = limit.rows(); left > 0 && features.hasNext(); left--) {
        FeatureCount feature = features.next();
        report.row(List.of(feature.name(), Value.of(feature.count())));
      }
      report.flush();
    }
    return 0;
  }
}
