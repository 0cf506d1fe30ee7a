package io.annotative.internal;

import java.io.IOException;
import java.util.List;

/**
 * The features that let a phrase find a treebank's tokens, which are not one word each: {@code n't}
 * and {@code 北京} hold several at one address, {@code zum} is one over two addresses, and a comma is
 * none.
 */
public final class Compounds {
  /** What all these features' names start with. */
  public static final String PREFIX = "words=";

  /** The feature of every token with several words. */
  public static final String ANY = PREFIX + "several";

  /**
   * Lies over all of a treebank but the words that punctuation follows. Only an index with the
   * Unicode words has it, and contractions and punctuation.
   */
  public static final String UNPUNCTUATED = PREFIX + "unpunctuated";

  /** Lies over the tokens of each contraction whose form reads otherwise than they do. */
  public static final String CONTRACTED = PREFIX + "contracted";

  /** The most words of a token that gets a feature for them. */
  public static final int MAX_WORDS = 24;

  /** The most tokens of a contraction that gets a feature. */
  public static final int MAX_PARTS = 16;

  /** The most characters of a token of punctuation that gets a feature. */
  public static final int MAX_PUNCTUATION = 100;

  private Compounds() {}

  /** Takes a run of words, from one index up to another, with its feature. */
  public interface Visitor {
    void visit(int from, int to, String feature) throws IOException;
  }

  /** Returns the feature of a token with these words, of which there are at least two. */
  public static String feature(List<String> words) {
    return PREFIX + String.join(" ", words);
  }

  /** Returns the feature over tokens that are written as one form, with these words. */
  public static String contraction(List<String> words) {
    return PREFIX + "(" + String.join(" ", words) + ")";
  }

  /** Returns the feature of a token without words, given as a keyboard has it. */
  public static String punctuation(String typed) {
    return PREFIX + typed;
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
