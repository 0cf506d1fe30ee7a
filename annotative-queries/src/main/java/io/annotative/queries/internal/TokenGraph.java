package io.annotative.queries.internal;

import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of an analysed text, as edges between positions. Synonyms make it branch; where all
 * branches meet again, one part of the phrase ends and the next begins.
 */
final class TokenGraph {
  private static final int MAX_PATHS = 1024;

  /** From a position, to a later one, the terms that lead there. */
  private final NavigableMap<Integer, NavigableMap<Integer, Set<String>>> edges = new TreeMap<>();

  /** The terms for as long as each follows the one before, as nearly all do. They have no edges. */
  private final List<String> line = new ArrayList<>(2);

  private int end;
  private final int positions;
  private int paths;

  TokenGraph(TokenStream tokens) throws IOException {
    TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
    PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
    PositionLengthAttribute length = tokens.addAttribute(PositionLengthAttribute.class);
    int position = -1;
    tokens.reset();
    while (tokens.incrementToken()) {
      position += increment.getPositionIncrement();
      if (term.getBytesRef().length > 0) {
        int to = position + length.getPositionLength();
        add(position, to, term.getBytesRef().utf8ToString());
      }
    }
    tokens.end();
    this.positions = position + 1 + increment.getPositionIncrement();
  }

  private void add(int from, int to, String term) {
    if (edges.isEmpty() && from == line.size() && to == from + 1) {
      line.add(term);
    } else {
      for (int at = 0; at < line.size(); at++) {
        addEdge(at, at + 1, line.get(at));
      }
      line.clear();
      addEdge(from, to, term);
    }
    end = Math.max(end, to);
  }

  private void addEdge(int from, int to, String term) {
    edges
        .computeIfAbsent(from, unused -> new TreeMap<>())
        .computeIfAbsent(to, unused -> new LinkedHashSet<>())
        .add(term);
  }

  /** Returns how many positions were dropped before the first token. */
  int leadingHole() {
    return edges.isEmpty() ? 0 : edges.firstKey();
  }

  /** Returns how many positions were dropped after the last token, or in all if none is left. */
  int trailingHole() {
    return Math.max(0, positions - end);
  }

  /** Returns what matches the text from its first token to its last, or null if it has none. */
  @Nullable Expr phrase() {
    List<Expr> parts = new ArrayList<>();
    for (String term : line) {
      parts.add(Expr.feature(term));
    }
    for (int from = line.isEmpty() ? leadingHole() : end; from < end; ) {
      int meeting = from + 1;
      for (int at = from; at < meeting; at++) {
        meeting = Math.max(meeting, stepsFrom(at).lastKey());
      }
      List<Expr> ways = new ArrayList<>();
      walk(from, meeting, new ArrayList<>(), ways);
      parts.add(Expr.combine(Expr.Combinator.ONE_OF, ways));
      from = meeting;
    }
    return parts.isEmpty() ? null : Expr.combine(Expr.Combinator.ADJACENT, parts);
  }

  /** A position that no token leaves is a hole, with no terms, up to the next position. */
  private NavigableMap<Integer, Set<String>> stepsFrom(int position) {
    NavigableMap<Integer, Set<String>> steps = edges.get(position);
    return steps != null ? steps : new TreeMap<>(Map.of(position + 1, Set.of()));
  }

  private void walk(int from, int to, List<Expr> path, List<Expr> ways) {
    if (from == to) {
      ways.add(Expr.combine(Expr.Combinator.ADJACENT, List.copyOf(path)));
      return;
    }
    if (path.size() > Expr.MAX_DEPTH || (stepsFrom(from).size() > 1 && ++paths > MAX_PATHS)) {
      throw new InvalidQueryException("the analyzer gives a phrase too many or too long readings");
    }
    stepsFrom(from)
        .forEach(
            (next, terms) -> {
              List<Expr> stacked = terms.stream().map(Expr::feature).toList();
              path.add(
                  terms.isEmpty() ? Expr.window(1) : Expr.combine(Expr.Combinator.ONE_OF, stacked));
              walk(next, to, path, ways);
              path.remove(path.size() - 1);
            });
  }
}
