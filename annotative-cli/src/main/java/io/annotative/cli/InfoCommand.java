package io.annotative.cli;

import io.annotative.Value;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Style;
import io.annotative.cli.internal.output.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "info", description = "Show an index's kind and sizes.")
final class InfoCommand extends IndexCommand {
  @Option(names = "--output", paramLabel = "STYLE", description = "table (default), jsonl or csv.")
  Style style = Style.TABLE;

  InfoCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    Index index = Indexes.at(directory);
    List<Column> columns = new ArrayList<>(List.of(Column.text("kind")));
    List<Object> cells = new ArrayList<>(List.of(index.kind()));
    for (Map.Entry<String, Long> size : index.sizes()) {
      columns.add(Column.number(size.getKey()));
      cells.add(Value.of(size.getValue()));
    }
    Report report = Report.open(style, columns, terminal, 0);
    report.row(cells);
    report.flush();
    return 0;
  }
}
