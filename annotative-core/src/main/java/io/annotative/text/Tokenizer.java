package io.annotative.text;

/** Finds the words in a piece of text. Implementations must be thread-safe. */
public interface Tokenizer {
  /** Returns the name that an index records, to refuse being opened with another tokenizer. */
  String name();

  /** Reports each word, in order. Words do not overlap and do not split surrogate pairs. */
  void tokenize(CharSequence text, Boundaries words);

  /** Returns the tokenizer for runs of letters, digits and marks; each ideograph is a word. */
  static Tokenizer standard() {
    return StandardWords.TOKENIZER;
  }

  /** Receives the words that a tokenizer finds. */
  @FunctionalInterface
  interface Boundaries {
    /** Takes the word from index {@code from} up to, and without, index {@code to}. */
    void word(int from, int to);
  }
}
