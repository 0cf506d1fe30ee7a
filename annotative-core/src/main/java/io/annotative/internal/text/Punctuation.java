package io.annotative.internal.text;

/** Folds punctuation, so that a phrase finds a treebank's however either is typeset. */
public final class Punctuation {
  private static final String TYPESET = "‘’‚‛“”„‟‐‒–—―−";
  private static final String TYPED = "''''\"\"\"\"------";

  private Punctuation() {}

  /** Returns punctuation as a keyboard has it, without spaces around it. */
  public static String typed(String punctuation) {
    char[] typed = UnicodeFolding.fold(punctuation.replace('\0', ' '), false).toCharArray();
    for (int at = 0; at < typed.length; at++) {
      int typeset = TYPESET.indexOf(typed[at]);
      typed[at] = typeset < 0 ? typed[at] : TYPED.charAt(typeset);
    }
    return new String(typed).strip();
  }
}
