package io.annotative.index;

import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;

/** Finds the features whose names are close to a name that an index lacks. */
final class NearNames {
  private static final int MAX_SUGGESTIONS = 3;

  /** Bounds one pass over the dictionary, where names lie among perhaps millions of words. */
  private static final int MAX_READ = 2_000_000;

  private static final int MAX_FUZZY_LENGTH = 100;
  private static final int FAR = Integer.MAX_VALUE;

  private record Candidate(int distance, String name) {}

  private final String stem;

  /** Element i accepts the strings within i + 1 edits of the stem. */
  private final List<CharacterRunAutomaton> withinEdits = new ArrayList<>();

  private final TreeSet<Candidate> nearest =
      new TreeSet<>(
          Comparator.comparingInt(Candidate::distance)
              .thenComparingInt(candidate -> candidate.name().length())
              .thenComparing(Candidate::name));

  private NearNames(String name) {
    stem = stem(name);
    int edits = stem.length() > MAX_FUZZY_LENGTH ? 0 : Math.min(2, stem.length() / 3);
    for (int i = 1; i <= edits; i++) {
      withinEdits.add(
          new CharacterRunAutomaton(new LevenshteinAutomata(stem, true).toAutomaton(i)));
    }
  }

  static List<Expr> of(IndexView index, String name) throws IOException {
    NearNames search = new NearNames(name);
    search.read(index.features(":"));
    search.read(index.features("<"));
    boolean structural = name.startsWith(":") || name.startsWith("<");
    if (!structural) {
      search.read(index.features(name.substring(0, name.offsetByCodePoints(0, 1))));
      search.read(index.features(""));
    }
    List<Expr> found = new ArrayList<>();
    search.nearest.forEach(candidate -> found.add(Expr.feature(candidate.name())));
    if (found.isEmpty() && !structural && index.hits(Expr.text(name)).next()) {
      found.add(Expr.text(name));
    }
    return found;
  }

  private void read(IndexView.Features features) throws IOException {
    for (int read = 0; read < MAX_READ && features.next(); read++) {
      String name = features.name();
      int distance = Words.isWord(name) ? FAR : distance(stem(name));
      if (distance != FAR) {
        nearest.add(new Candidate(distance, name));
        if (nearest.size() > MAX_SUGGESTIONS) {
          nearest.pollLast();
        }
      }
    }
  }

  private int distance(String other) {
    if (other.equals(stem)) {
      return 0;
    }
    if (endsInPath(other, stem) || endsInPath(stem, other)) {
      return 1;
    }
    for (int i = 0; i < withinEdits.size(); i++) {
      if (withinEdits.get(i).run(other)) {
        return i + 2;
      }
    }
    return FAR;
  }

  private static boolean endsInPath(String path, String tail) {
    return path.length() > tail.length()
        && path.endsWith(tail)
        && ":/\\".indexOf(path.charAt(path.length() - tail.length() - 1)) >= 0;
  }

  /** Drops what people most often get wrong: case, the marks around a name, and array steps. */
  private static String stem(String name) {
    int from = 0;
    int to = name.length();
    while (from < to && ":<".indexOf(name.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && ":>".indexOf(name.charAt(to - 1)) >= 0) {
      to--;
    }
    return name.substring(from, to).toLowerCase(Locale.ROOT).replace(":[]:", ":");
  }
}
