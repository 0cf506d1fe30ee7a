package io.annotative.benchmarks;

import io.annotative.benchmarks.JsonQuestion.Answer;
import io.annotative.query.Expr;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of question that the paper asks of its JSON collection, for each of our two. */
final class JsonQuestions {
  /** The fields whose dates are annotated, after the timed load. */
  static final Expr DATES = Expr.parse(":publishedDate:$date: OR :time:");

  private JsonQuestions() {}

  /** {@code source} gives the quoted feature of a file's name. */
  static List<JsonQuestion> mongodb(UnaryOperator<String> source, List<String> tables) {
    String counts =
        tables.stream()
            .map(table -> "(SELECT count(*) FROM " + table + ")")
            .collect(Collectors.joining(" + "));
    return List.of(
        new JsonQuestion(
            "statistics",
            Answer.MIN_MEAN_MAX,
            ":pop: IN " + source.apply("zips.json"),
            "SELECT min(pop), avg(pop), max(pop) FROM zips"),
        new JsonQuestion(
            "count by text",
            Answer.COUNT,
            ":city: = \"NEW YORK\" IN " + source.apply("zips.json"),
            "SELECT count(*) FROM zips WHERE city = 'NEW YORK'"),
        new JsonQuestion(
            "nested select",
            Answer.TEXTS,
            ":business_name: IN (: CONTAINING :address:city: = \"BRONX\")",
            "SELECT business_name FROM city_inspections WHERE address.city = 'BRONX'"),
        new JsonQuestion(
            "explode",
            Answer.TITLES_AND_AUTHORS,
            source.apply("books.json"),
            "SELECT title, unnest(authors) FROM books"),
        new JsonQuestion(
            "count a source",
            Answer.COUNT,
            source.apply("images.json"),
            "SELECT count(*) FROM images"),
        new JsonQuestion(
            "group by",
            Answer.GROUPS,
            ":state: IN " + source.apply("zips.json"),
            "SELECT state, count(*) FROM zips GROUP BY 1 ORDER BY 2 DESC, 1"),
        new JsonQuestion("count all", Answer.COUNT, ":", "SELECT " + counts),
        new JsonQuestion(
            "by date",
            Answer.TEXTS,
            ":title: IN (" + source.apply("books.json") + " CONTAINING year=2008)",
            "SELECT title FROM books WHERE publishedDate.\"$date\" >= '2008-01-01 00:00:00+00'"
                + " AND publishedDate.\"$date\" < '2009-01-01 00:00:00+00'"));
  }

  static List<JsonQuestion> trades(String source) {
    SplittableRandom random = new SplittableRandom(9);
    List<String> tickers =
        Stream.generate(() -> Trades.ticker(Trades.drawRank(random))).limit(10).toList();
    return List.of(
        new JsonQuestion(
            "statistics",
            Answer.MIN_MEAN_MAX,
            ":price:",
            "SELECT min(price), avg(price), max(price) FROM trades"),
        JsonQuestion.forEach(
            "count by text",
            Answer.COUNT,
            ":ticker: = \"?\"",
            "SELECT count(*) FROM trades WHERE ticker = '?'",
            tickers),
        JsonQuestion.forEach(
            "nested select",
            Answer.VALUES,
            ":ticket: IN (: CONTAINING :ticker: = \"?\" CONTAINING :details:lag: >= 95)",
            "SELECT ticket FROM trades WHERE ticker = '?' AND details.lag >= 95",
            tickers),
        JsonQuestion.forEach(
            "explode",
            Answer.VALUES,
            ":details:bids:[]: IN (: CONTAINING :ticker: = \"?\")",
            "SELECT unnest(details.bids) FROM trades WHERE ticker = '?'",
            tickers),
        new JsonQuestion("count a source", Answer.COUNT, source, "SELECT count(*) FROM trades"),
        new JsonQuestion(
            "group by",
            Answer.GROUPS,
            ":ticker:",
            "SELECT ticker, count(*) FROM trades GROUP BY 1 ORDER BY 2 DESC, 1"),
        new JsonQuestion(
            "by date",
            Answer.COUNT,
            ": CONTAINING year=2012 AND month=01 AND day=03",
            "SELECT count(*) FROM trades WHERE time >= '2012-01-03' AND time < '2012-01-04'"));
  }
}
