package io.annotative.internal.query.plan;

import io.annotative.internal.Compounds;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The ways to spell some words in whole tokens. There is just one, a token for each word, unless
 * the index has {@link Compounds}.
 */
final class Spellings {
  private static final int MAX_WAYS = 4096;

  /** The tokens that hold the words from some index up to {@code to}. */
  private record Token(int to, Plan plan) {}

  /** By the index of its first word, each token that the index has. */
  private final List<List<Token>> tokens = new ArrayList<>();

  /** Plans words as a phrase. Most indexes have no compounds, and so nothing to choose from. */
  static Plan phrase(
      List<String> words, RememberedLists lists, Plans plans, Filters filters, Sequences sequences)
      throws IOException {
    if (lists.leaf(Compounds.ANY) instanceof Plan.Leaf) {
      return new Spellings(words, lists, filters).phrase(plans, sequences);
    }
    List<Plan> leaves = new ArrayList<>(words.size());
    for (String word : words) {
      leaves.add(lists.leaf(word));
    }
    return plans.adjacent(leaves);
  }

  Spellings(List<String> words, RememberedLists lists, Filters filters) throws IOException {
    List<Plan> compounds = List.of(lists.leaf(Compounds.ANY));
    boolean any = compounds.get(0) instanceof Plan.Leaf;
    for (String word : words) {
      Plan plan = lists.leaf(word);
      if (any) {
        plan = filters.filter(plan, Plan.Relation.IN, 0, true, compounds);
      }
      tokens.add(new ArrayList<>());
      add(tokens.size() - 1, tokens.size(), plan);
    }
    if (any) {
      Compounds.forEachRun(words, (from, to, name) -> add(from, to, lists.leaf(name)));
    }
  }

  private void add(int from, int to, Plan plan) {
    if (!(plan instanceof Plan.Nothing)) {
      tokens.get(from).add(new Token(to, plan));
    }
  }

  /** Returns each way to spell all the words. */
  List<List<Plan>> ways() {
    return ways(0, tokens.size());
  }

  /** Returns the words as a phrase, cut where no token bridges so that the ways do not multiply. */
  private Plan phrase(Plans plans, Sequences sequences) {
    if (tokens.stream().allMatch(options -> options.size() == 1)) {
      List<List<Plan>> ways = ways();
      return ways.isEmpty() ? Plans.NOTHING : plans.adjacent(ways.get(0));
    }
    List<Sequence> parts = new ArrayList<>();
    for (int from = 0, to; from < tokens.size(); from = to) {
      to = from + 1;
      for (int at = from; at < to; at++) {
        for (Token token : tokens.get(at)) {
          to = Math.max(to, token.to());
        }
      }
      List<Sequence> options = new ArrayList<>();
      ways(from, to).forEach(way -> options.add(new Sequence.Step(plans.adjacent(way))));
      parts.add(sequences.choice(options));
    }
    return sequences.plan(sequences.chain(parts));
  }

  private List<List<Plan>> ways(int from, int to) {
    Map<Integer, List<List<Plan>>> reaching = new HashMap<>();
    reaching.computeIfAbsent(from, unused -> new ArrayList<>()).add(new ArrayList<>());
    for (int at = from; at < to; at++) {
      List<Token> options = tokens.get(at);
      for (List<Plan> head :
          Objects.requireNonNullElse(reaching.remove(at), List.<List<Plan>>of())) {
        for (Token token : options) {
          List<Plan> way = options.size() == 1 ? head : new ArrayList<>(head);
          way.add(token.plan());
          List<List<Plan>> ways = reaching.computeIfAbsent(token.to(), unused -> new ArrayList<>());
          ways.add(way);
          if (ways.size() > MAX_WAYS) {
            throw new InvalidQueryException(
                "this index's tokens spell a phrase in more than "
                    + MAX_WAYS
                    + " ways; shorten it");
          }
        }
      }
    }
    return reaching.getOrDefault(to, List.of());
  }
}
