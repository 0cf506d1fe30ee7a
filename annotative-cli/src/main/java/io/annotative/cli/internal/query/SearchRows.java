package io.annotative.cli.internal.query;

import io.annotative.Value;
import io.annotative.cli.internal.flags.OutputOptions;
import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.rank.RankedUnit;
import io.annotative.service.request.Citing;
import io.annotative.service.request.QueryText;
import io.annotative.service.result.SearchHit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code search} that say what a row shows, and the rows. */
final class SearchRows {
  @Option(
      names = "--select",
      paramLabel = "Q",
      description = "Show the texts of Q in each unit's record. May be repeated.")
  List<String> selections = new ArrayList<>();

  @Option(
      names = "--context",
      paramLabel = "N|FEATURE",
      description = "Show N addresses on each side of a unit, or the FEATURE around it.")
  @Nullable String context;

  @Mixin OutputOptions output = new OutputOptions();

  Citing citing() {
    output.check();
    Citing citing =
        Citing.none()
            .withSource(cites())
            .withSelections(
                selected().stream()
                    .map(text -> QueryText.parse("--select " + text, text))
                    .toList());
    if (context == null) {
      return citing;
    } else if (context.matches("-\\d+|\\d{19,}")) {
      throw new UsageException(
          "--context takes a feature or a number of addresses, not " + context);
    }
    return context.matches("\\d+")
        ? citing.withReach(Long.parseLong(context))
        : citing.withAround(QueryText.parse("--context", context));
  }

  private List<String> selected() {
    return selections.stream().distinct().toList();
  }

  private boolean cites() {
    return !output.isTable();
  }

  /** If {@code numbered}, each row starts with the line of its query. */
  Report open(Terminal terminal, boolean numbered) throws IOException {
    List<Column> columns = new ArrayList<>(numbered ? List.of(Column.number("query")) : List.of());
    columns.addAll(
        List.of(
            Column.text("id"),
            Column.number("score"),
            Column.number("start"),
            Column.number("end")));
    if (context == null) {
      columns.addAll(List.of(new Column("text", Column.Kind.DETAIL), Column.text("snippet")));
    } else {
      columns.addAll(
          List.of(
              new Column("before", Column.Kind.BEFORE),
              new Column("text", Column.Kind.KEYWORD),
              new Column("after", Column.Kind.AFTER),
              new Column("snippet", Column.Kind.DETAIL)));
    }
    if (cites()) {
      columns.addAll(List.of(Column.text("source"), Column.text("quote")));
    }
    selected().forEach(name -> columns.add(new Column(name, Column.Kind.SELECTION)));
    return output.open(terminal, columns);
  }

  /** Prints one query's hits. Its line is 0 unless the rows are numbered. */
  void print(Report report, long line, Iterator<SearchHit> best) throws IOException {
    while (best.hasNext()) {
      SearchHit found = best.next();
      RankedUnit unit = found.unit();
      // The float's own digits, not those of the nearest double.
      Value score = Value.of(Double.parseDouble(Float.toString(unit.score())));
      List<Object> cells = new ArrayList<>(line > 0 ? List.of(Value.of(line)) : List.of());
      cells.addAll(List.of(unit.id(), score, Value.of(unit.start()), Value.of(unit.end())));
      cells.addAll(
          context == null
              ? List.of(found.text())
              : List.of(found.before(), found.text(), found.after()));
      cells.add(found.snippet());
      cells.addAll(cites() ? List.of(found.source(), found.quote()) : List.of());
      cells.addAll(found.selected());
      report.row(cells);
    }
    report.flush();
  }
}
