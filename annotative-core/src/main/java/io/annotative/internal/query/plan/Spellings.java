package io.annotative.internal.query.plan;

import io.annotative.internal.Compounds;
import io.annotative.internal.text.Punctuation;
import io.annotative.internal.text.UnicodeSplitter;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The ways to spell some words in whole tokens. There is just one, a token for each word, unless
 * the index has {@link Compounds}.
 */
final class Spellings {
  private static final int MAX_WAYS = 4096;

  /** The most tokens of punctuation that a phrase passes over between two words. */
  private static final int MAX_PASSED = 12;

  /** The hits, each so many addresses wide, that hold the words from some index up to another. */
  record Token(int to, int width, Plan plan) {}

  /** By the index of its first word, each token that the index has. */
  private final List<List<Token>> tokens = new ArrayList<>();

  private final RememberedLists lists;
  private final Plans plans;
  private final Filters filters;

  /** Plans a phrase. Most indexes have no compounds, and so nothing to choose from. */
  static Plan phrase(
      String text, RememberedLists lists, Plans plans, Filters filters, Sequences sequences)
      throws IOException {
    List<String> words = lists.split(text);
    if (words.size() < 2) {
      return words.isEmpty() ? Plans.NOTHING : lists.leaf(words.get(0));
    }
    boolean treebank = hasTreebank(lists);
    if (treebank || lists.leaf(Compounds.ANY) instanceof Plan.Leaf) {
      Spellings spellings = new Spellings(words, lists, plans, filters);
      if (treebank) {
        spellings.passPunctuation(text);
      }
      return spellings.phrase(sequences);
    }
    List<Plan> leaves = new ArrayList<>(words.size());
    for (String word : words) {
      leaves.add(lists.leaf(word));
    }
    return plans.adjacent(leaves);
  }

  private static boolean hasTreebank(RememberedLists lists) throws IOException {
    return lists.words().isUnicode() && lists.leaf(Compounds.UNPUNCTUATED) instanceof Plan.Leaf;
  }

  Spellings(List<String> words, RememberedLists lists, Plans plans, Filters filters)
      throws IOException {
    this.lists = lists;
    this.plans = plans;
    this.filters = filters;
    List<Plan> compounds = List.of(lists.leaf(Compounds.ANY));
    boolean any = compounds.get(0) instanceof Plan.Leaf;
    boolean treebank = hasTreebank(lists);
    for (String word : words) {
      Plan plan = treebank ? plans.width(lists.leaf(word), 1, 1) : lists.leaf(word);
      if (any) {
        plan = filters.filter(plan, Plan.Relation.IN, 0, true, compounds);
      }
      tokens.add(new ArrayList<>());
      add(tokens.size() - 1, tokens.size(), 1, plan);
    }
    if (any) {
      Compounds.forEachRun(words, (from, to, name) -> add(from, to, 1, lists.leaf(name)));
    }
    if (treebank) {
      addContractions(words);
    }
  }

  private void addContractions(List<String> words) throws IOException {
    for (int from = 0; from < words.size(); from++) {
      for (int to = from + 1; to <= Math.min(words.size(), from + Compounds.MAX_WORDS); to++) {
        Plan all = lists.leaf(Compounds.contraction(words.subList(from, to)));
        for (int width = 1; all instanceof Plan.Leaf && width <= Compounds.MAX_PARTS; width++) {
          add(from, to, width, plans.width(all, width, width));
        }
      }
    }
  }

  /**
   * Where the phrase has punctuation after a word, a treebank must have some too. It may lie in the
   * tokens on either side, as in "Mr. Li", or have tokens of its own, which are passed over.
   */
  private void passPunctuation(String text) throws IOException {
    List<String> gaps = new ArrayList<>();
    UnicodeSplitter word = new UnicodeSplitter(text);
    word.next();
    for (int end = word.end; word.next(); end = word.end) {
      gaps.add(Punctuation.typed(text.substring(end, word.start)));
    }
    List<Plan> unpunctuated = List.of(lists.leaf(Compounds.UNPUNCTUATED));
    for (int from = 0; from < tokens.size(); from++) {
      for (Token token : tokens.set(from, new ArrayList<>())) {
        String gap = token.to() < tokens.size() ? gaps.get(token.to() - 1) : "";
        if (gap.isEmpty()) {
          tokens.get(from).add(token);
          continue;
        }
        Plan mark = punctuationIn(gap);
        Plan plan = filters.filter(token.plan(), Plan.Relation.IN, 0, true, unpunctuated);
        int most = Math.min(gap.replace(" ", "").length(), MAX_PASSED);
        for (int passed = 0; passed <= most; passed++) {
          add(from, token.to(), token.width() + passed, plan);
          plan = plans.adjacent(List.of(plan, mark));
        }
      }
    }
  }

  /** Returns the tokens that are some part of this punctuation. */
  private Plan punctuationIn(String gap) throws IOException {
    Set<String> parts = new LinkedHashSet<>();
    int length = Math.min(gap.length(), MAX_PASSED * Compounds.MAX_PUNCTUATION);
    for (int from = 0; from < length; from++) {
      for (int to = from + 1; to <= Math.min(length, from + Compounds.MAX_PUNCTUATION); to++) {
        parts.add(gap.substring(from, to));
      }
    }
    List<Plan> marks = new ArrayList<>();
    for (String part : parts) {
      marks.add(lists.leaf(Compounds.punctuation(part)));
    }
    return plans.oneOf(marks);
  }

  private void add(int from, int to, int width, Plan plan) {
    if (!(plan instanceof Plan.Nothing)) {
      tokens.get(from).add(new Token(to, width, plan));
    }
  }

  static List<Plan> plans(List<Token> way) {
    return way.stream().map(Token::plan).toList();
  }

  /** Returns each way to spell all the words. */
  List<List<Token>> ways() {
    return ways(0, tokens.size());
  }

  /** Returns the words as a phrase, cut where no token bridges so that the ways do not multiply. */
  private Plan phrase(Sequences sequences) {
    if (tokens.stream().allMatch(options -> options.size() == 1)) {
      List<List<Token>> ways = ways();
      return ways.isEmpty() ? Plans.NOTHING : plans.adjacent(plans(ways.get(0)));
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
      ways(from, to).forEach(way -> options.add(new Sequence.Step(plans.adjacent(plans(way)))));
      parts.add(sequences.choice(options));
    }
    return sequences.plan(sequences.chain(parts));
  }

  private List<List<Token>> ways(int from, int to) {
    Map<Integer, List<List<Token>>> reaching = new HashMap<>();
    reaching.computeIfAbsent(from, unused -> new ArrayList<>()).add(new ArrayList<>());
    for (int at = from; at < to; at++) {
      List<Token> options = tokens.get(at);
      for (List<Token> head :
          Objects.requireNonNullElse(reaching.remove(at), List.<List<Token>>of())) {
        for (Token token : options) {
          List<Token> way = options.size() == 1 ? head : new ArrayList<>(head);
          way.add(token);
          List<List<Token>> ways =
              reaching.computeIfAbsent(token.to(), unused -> new ArrayList<>());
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
