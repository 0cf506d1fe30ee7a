package io.annotative.benchmarks;

import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.index.Statistics;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A kind of question about JSON, asked of both engines.
 *
 * @param name the kind
 * @param answer how our hits become cells
 * @param ours our queries
 * @param sql the same in SQL
 */
record JsonQuestion(String name, Answer answer, List<String> ours, List<String> sql) {
  /** What is wanted of the hits. */
  enum Answer {
    COUNT,
    MIN_MEAN_MAX,
    TEXTS,
    VALUES,
    GROUPS,
    TITLES_AND_AUTHORS
  }

  JsonQuestion(String name, Answer answer, String ours, String sql) {
    this(name, answer, List.of(ours), List.of(sql));
  }

  /** Makes a question that is asked once for each argument, which stands for {@code ?}. */
  static JsonQuestion forEach(
      String name, Answer answer, String ours, String sql, List<String> arguments) {
    return new JsonQuestion(
        name,
        answer,
        arguments.stream().map(argument -> ours.replace("?", argument)).toList(),
        arguments.stream().map(argument -> sql.replace("?", argument)).toList());
  }

  /**
   * Makes cells comparable: numbers are rounded to millionths, since sums differ in their last
   * bits.
   */
  static Object cell(Object value) {
    return value instanceof Number number ? (Object) Math.round(number.doubleValue() * 1e6) : value;
  }

  Comparison.Work on(IndexView index) {
    List<Expr> queries = ours.stream().map(Expr::parse).toList();
    return () -> {
      List<Object> cells = new ArrayList<>();
      for (Expr query : queries) {
        answer(index, query, cells);
      }
      return cells;
    };
  }

  private void answer(IndexView index, Expr query, List<Object> cells) throws IOException {
    switch (answer) {
      case COUNT -> cells.add(cell(index.count(query)));
      case MIN_MEAN_MAX -> {
        Statistics values = index.statistics(query);
        Stream.of(values.min(), values.mean(), values.max())
            .forEach(value -> cells.add(cell(value.doubleValue())));
      }
      case TEXTS, VALUES -> {
        for (Hits hits = index.hits(query); hits.next(); ) {
          cells.add(
              answer == Answer.TEXTS
                  ? index.translate(hits.start(), hits.end())
                  : cell(hits.value().doubleValue()));
        }
      }
      case GROUPS ->
          index
              .group(query)
              .forEach(group -> cells.addAll(List.of(group.text(), cell(group.count()))));
      case TITLES_AND_AUTHORS -> {
        Hits titles = index.hits(Expr.feature(":title:"));
        Hits authors = index.hits(Expr.feature(":authors:[]:").in(query));
        boolean more = authors.next();
        for (Hits books = index.hits(query); books.next() && titles.advance(books.start()); ) {
          String title = index.translate(titles.start(), titles.end());
          for (; more && authors.end() <= books.end(); more = authors.next()) {
            cells.addAll(List.of(title, index.translate(authors.start(), authors.end())));
          }
        }
      }
    }
  }
}
