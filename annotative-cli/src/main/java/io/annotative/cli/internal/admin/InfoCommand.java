package io.annotative.cli.internal.admin;

import io.annotative.Value;
import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Style;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import io.annotative.service.result.IndexInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "info", description = "Show an index's kind, sizes, words and pipeline.")
public final class InfoCommand extends IndexCommand {
  @Option(names = "--output", paramLabel = "STYLE", description = "table (default), jsonl or csv.")
  Style style = Style.TABLE;

  public InfoCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    IndexInfo info;
    try (IndexService service = IndexService.at(directory);
        ReadSession session = service.read()) {
      info = session.info();
    }
    List<Column> columns = new ArrayList<>(List.of(Column.text("kind")));
    List<Object> cells = new ArrayList<>(List.of(info.kind().toString()));
    for (Map.Entry<String, Long> size : info.sizes().entrySet()) {
      columns.add(Column.number(size.getKey()));
      cells.add(Value.of(size.getValue()));
    }
    columns.add(Column.text("words"));
    cells.add(info.words());
    if (style != Style.TABLE && !info.pipeline().isEmpty()) {
      columns.add(Column.text("pipeline"));
      cells.add(String.join("; ", info.pipeline()));
    }
    Report report = Report.open(style, columns, terminal, 0);
    report.row(cells);
    report.flush();
    if (style == Style.TABLE && !info.pipeline().isEmpty()) {
      terminal.println("");
      Report steps = Report.open(style, List.of(Column.text("pipeline")), terminal, 0);
      for (String step : info.pipeline()) {
        steps.row(List.of(step));
      }
      steps.flush();
    }
    return 0;
  }
}
