package io.annotative.plugins.internal;

import io.annotative.internal.query.plan.Planner;
import io.annotative.queries.Scoring;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A query as a user sends it.
 *
 * @param field the field to search
 * @param query the text of the expression
 * @param scoring how to score documents
 * @param maxHits how many hits to return with each document
 * @param context the query whose hit around each returned one is returned too, if any
 * @param strictness what to do about an operand that cannot mean what was intended
 */
public record GclRequest(
    String field,
    String query,
    Scoring scoring,
    int maxHits,
    @Nullable String context,
    Strictness strictness) {
  /** The most hits that come back with one document. */
  private static final int MAX_HITS = 10_000;

  /** What to do about words that the analyzer drops, and features that the index lacks. */
  public enum Strictness {
    /** Warn of the words. */
    LENIENT,
    /** Refuse both. Only the whole index can show that it lacks a feature, and was not asked. */
    STRICT,
    /** Refuse the words. The index has the features. */
    FEATURES_FOUND
  }

  /** Reads a parameter that says how many hits to return with each document. */
  public static int maxHits(String parameter, @Nullable String given, int otherwise) {
    return Parameters.number(parameter, given, 0, MAX_HITS, otherwise);
  }

  /**
   * Checks a request's parameters, as far as that needs no index.
   *
   * @throws IllegalArgumentException if one is missing or wrong
   */
  public static GclRequest of(
      @Nullable String field, @Nullable String query, Scoring scoring, int maxHits) {
    if (field == null || query == null) {
      throw new IllegalArgumentException(
          "the " + (field == null ? "field" : "query") + " is missing");
    }
    Planner.checkFinite(Expr.parse(query));
    return new GclRequest(field, query, scoring, maxHits, null, Strictness.LENIENT);
  }

  /** Asks for the hit of another query around each returned one, unless that is null. */
  public GclRequest withContext(@Nullable String unit) {
    if (unit != null) {
      Planner.checkFinite(Parameters.query("context", unit));
    }
    return new GclRequest(field, query, scoring, maxHits, unit, strictness);
  }

  /** Returns this request with another strictness. */
  public GclRequest with(Strictness other) {
    return new GclRequest(field, query, scoring, maxHits, context, other);
  }

  /** Reads a parameter that says how to score documents. */
  public static Scoring scoring(String parameter, @Nullable String name) {
    if (name == null) {
      return Scoring.CONSTANT;
    }
    for (Scoring scoring : Scoring.values()) {
      if (nameOf(scoring).equals(name)) {
        return scoring;
      }
    }
    List<String> names = Stream.of(Scoring.values()).map(GclRequest::nameOf).toList();
    throw new IllegalArgumentException(
        "[" + parameter + "] is one of " + names + ", not [" + name + "]");
  }

  static String nameOf(Scoring scoring) {
    return scoring == Scoring.SIMILARITY ? "bm25" : scoring.name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a request for each operand that a strict one needs the index to have. A host asks the
   * whole index for a hit of each, since any one shard may lack a rare feature.
   */
  public List<GclRequest> probes() {
    return strictness != Strictness.STRICT
        ? List.of()
        : Operands.features(expressions()).stream()
            .map(operand -> of(field, operand.toString(), Scoring.CONSTANT, 0))
            .toList();
  }

  private List<Expr> expressions() {
    return context == null
        ? List.of(Expr.parse(query))
        : List.of(Expr.parse(query), Expr.parse(context));
  }

  /**
   * Makes the query for one shard.
   *
   * @param shard where to settle bare names and count the patterns' terms, or null if there is no
   *     index at hand, as when a percolator stores the query
   * @param name what the request calls this query, if anything
   * @param signal how the host stops a search
   * @param warnings takes what the user should know
   * @throws IllegalArgumentException if the operands or the patterns' terms are too many, or a
   *     strict request loses an operand
   */
  public Query toQuery(
      GclField target,
      @Nullable IndexReader shard,
      @Nullable String name,
      StopSignal signal,
      Consumer<String> warnings)
      throws IOException {
    List<Expr> expressions = expressions();
    Operands operands = new Operands(target, shard);
    for (String loss : operands.losses(expressions)) {
      if (strictness != Strictness.LENIENT) {
        throw new IllegalArgumentException(loss);
      }
      warnings.accept("gcl: " + loss);
    }
    if (strictness == Strictness.STRICT) {
      operands
          .lacking(expressions)
          .forEach(
              operand ->
                  warnings.accept(
                      "gcl: a shard has no feature " + operand + " in field [" + field + "]"));
    }
    Report report =
        new Report(maxHits, context == null ? null : operands.settle(expressions.get(1)), name);
    return new GclQuery(
        target.query(expressions.get(0)).withScoring(scoring),
        operands.settle(expressions.get(0)).withScoring(scoring),
        GclQuery.Content.of(target, shard),
        report,
        signal);
  }
}
