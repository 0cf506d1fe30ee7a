package io.annotative.cli;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.Group;
import io.annotative.index.IndexView;
import io.annotative.index.Listing;
import io.annotative.index.Statistics;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The ways in which {@code query} answers, each with its columns. */
final class Answers {
  /** Prints the answer to one query after another. */
  interface Answer {
    void print(Expr query, long line) throws IOException;
  }

  private final IndexView index;
  private final Terminal terminal;
  private final OutputOptions output;
  private final boolean numbered;

  /** If {@code numbered}, each row starts with the line of its query. */
  Answers(IndexView index, Terminal terminal, OutputOptions output, boolean numbered) {
    this.index = index;
    this.terminal = terminal;
    this.output = output;
    this.numbered = numbered;
  }

  Answer plan() {
    return (query, line) -> index.explain(query).lines().forEach(terminal::println);
  }

  Answer count() {
    return (query, line) -> terminal.println(Long.toString(index.count(query)));
  }

  Answer statistics() throws IOException {
    Report report =
        open(Stream.of("hits", "values", "min", "max", "sum", "mean").map(Column::number).toList());
    return (query, line) -> {
      Statistics of = index.statistics(query);
      Value hits = Value.of(of.hits());
      row(
          report,
          line,
          List.of(hits, Value.of(of.values()), of.min(), of.max(), of.sum(), of.mean()));
      report.flush();
    };
  }

  Answer groups(long limit) throws IOException {
    Report report = open(List.of(Column.text("text"), Column.number("count")));
    return (query, line) -> {
      List<Group> groups = index.group(query);
      for (Group group : groups.subList(0, (int) Math.min(groups.size(), limit))) {
        row(report, line, List.of(group.text(), Value.of(group.count())));
      }
      report.flush();
    };
  }

  Answer hits(List<String> selections, boolean context, Function<Expr, Listing> listing)
      throws IOException {
    List<Column> columns = new ArrayList<>();
    columns.add(Column.number("start"));
    columns.add(Column.number("end"));
    columns.add(new Column("value", Column.Kind.OPTIONAL_NUMBER));
    if (context) {
      columns.add(new Column("before", Column.Kind.BEFORE));
      columns.add(new Column("text", Column.Kind.KEYWORD));
      columns.add(new Column("after", Column.Kind.AFTER));
    } else {
      columns.add(new Column("text", selections.isEmpty() ? Column.Kind.TEXT : Column.Kind.DETAIL));
    }
    selections.forEach(name -> columns.add(new Column(name, Column.Kind.SELECTION)));
    Report report = open(columns);
    return (query, line) -> {
      Listing.Rows rows = listing.apply(query).open(index);
      for (Listing.Row row = rows.next(); row != null; row = rows.next()) {
        Annotation hit = row.hit();
        List<Object> cells =
            new ArrayList<>(List.of(Value.of(hit.start()), Value.of(hit.end()), hit.value()));
        cells.addAll(
            context ? List.of(row.before(), row.text(), row.after()) : List.of(row.text()));
        cells.addAll(row.selected());
        row(report, line, cells);
      }
      report.flush();
    };
  }

  private Report open(List<Column> columns) throws IOException {
    return output.open(terminal, numbered ? prepend(Column.number("query"), columns) : columns);
  }

  private void row(Report report, long line, List<Object> cells) throws IOException {
    report.row(numbered ? prepend(Value.of(line), cells) : cells);
  }

  private static <T> List<T> prepend(T first, List<T> rest) {
    List<T> all = new ArrayList<>(rest);
    all.add(0, first);
    return all;
  }
}
