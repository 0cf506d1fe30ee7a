package io.annotative.internal.pipeline;

import io.annotative.query.BareName;
import io.annotative.query.Expr;
import io.annotative.query.PointingInto;
import io.annotative.query.TermPattern;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far an annotator or a model has got, as one of an index's properties.
 *
 * @param done the address below which its work holds
 * @param features what it reads; a change to one of them below {@code done} sets that to 0
 */
public record Progress(long done, Set<String> features) {
  static final String PREFIX = "done:";

  /** Stands for all features. No feature has this name. */
  static final String ANY = "";

  private static final String SEPARATOR = "\0";

  public static Progress of(long done, Collection<Expr> queries) {
    Set<String> features = new TreeSet<>();
    queries.forEach(query -> collect(query, features));
    return new Progress(done, features);
  }

  private static void collect(Expr query, Set<String> features) {
    if (query instanceof Expr.Feature feature) {
      features.add(feature.name());
    } else if (query instanceof BareName bare) {
      features.add(bare.name());
    } else if (query instanceof TermPattern) {
      features.add(ANY);
    }
    query.operands().forEach(operand -> collect(operand, features));
  }

  public static String key(String step) {
    return PREFIX + step;
  }

  /** Returns the address below which a step's work holds. */
  public static long done(Map<String, String> properties, String step) {
    String encoded = properties.get(key(step));
    return encoded == null ? 0 : decode(encoded).done;
  }

  /** Tells whether a step has run, and what it read has changed since. */
  public static boolean isUndone(Map<String, String> properties, String step) {
    return properties.containsKey(key(step)) && done(properties, step) == 0;
  }

  /** Returns the address from which a step with these queries must be run again. */
  public static long resume(Map<String, String> properties, String step, Collection<Expr> queries) {
    return queries.stream().allMatch(Progress::isLocal) ? done(properties, step) : 0;
  }

  /** Tells whether each hit lies in one record, and depends on no other. */
  private static boolean isLocal(Expr query) {
    if (query instanceof Expr.Filter filter && filter.relation() == Expr.Relation.CONTAINING) {
      return isLocal(filter.left()) && !followsLinks(filter.right());
    } else if (query instanceof Expr.Filter filter
        && filter.relation() == Expr.Relation.IN
        && !filter.negated()) {
      return isLocal(filter.right()) && !followsLinks(filter.left());
    }
    boolean reaches =
        query instanceof Expr.Window
            || query instanceof Expr.Near
            || (query instanceof Expr.Combination all
                && all.combinator() != Expr.Combinator.ONE_OF
                && all.combinator() != Expr.Combinator.ADJACENT);
    return !reaches
        && !followsLinks(query)
        && query.operands().stream().allMatch(Progress::isLocal);
  }

  private static boolean followsLinks(Expr query) {
    return query instanceof Expr.Link
        || query instanceof PointingInto
        || query.operands().stream().anyMatch(Progress::followsLinks);
  }

  public boolean reads(String feature) {
    return features.contains(feature) || features.contains(ANY);
  }

  public String encode() {
    return Stream.concat(Stream.of(Long.toString(done)), features.stream())
        .collect(Collectors.joining(SEPARATOR));
  }

  static Progress decode(String encoded) {
    List<String> fields = List.of(encoded.split(SEPARATOR, -1));
    return new Progress(
        Long.parseLong(fields.get(0)), new TreeSet<>(fields.subList(1, fields.size())));
  }
}
