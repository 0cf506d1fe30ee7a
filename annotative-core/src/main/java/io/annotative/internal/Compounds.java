package io.annotative.internal;

import java.io.IOException;
import java.util.List;

/**
 * The features of tokens that hold several words at one address, as a treebank's {@code n't} and
 * {@code 北京} do. They let a phrase find such tokens.
 */
public final class Compounds {
  /** The feature of every such token. */
  public static final String ANY = "words=several";

  /** The most words of a token that gets a feature for them. */
  public static final int MAX_WORDS = 24;

  private Compounds() {}

  /** Takes a run of words, from one index up to another, with its feature. */
  public interface Visitor {
    void visit(int from, int to, String feature) throws IOException;
  }

  /** Returns the feature of a token with these words, of which there are at least two. */
  public static String feature(List<String> words) {
    return "words=" + String.join(" ", words);
  }

  /** Visits each run of a phrase's words that one token could hold. */
  public static void forEachRun(List<String> words, Visitor visitor) throws IOException {
    for (int from = 0; from < words.size(); from++) {
      for (int to = from + 2; to <= Math.min(words.size(), from + MAX_WORDS); to++) {
        visitor.visit(from, to, feature(words.subList(from, to)));
      }
    }
  }
}
