package io.annotative.text;

import io.annotative.internal.text.UnicodeFolding;
import io.annotative.internal.text.UnicodeSplitter;

/** The tokenizer and the featurizers of {@link Words#unicode}. */
final class UnicodeWords {
  private static final String NAME = "unicode-17.0";

  static final Tokenizer TOKENIZER = new Splitting();
  static final Featurizer FEATURIZER = new Folding(false);
  static final Featurizer WITHOUT_ACCENTS = new Folding(true);

  private UnicodeWords() {}

  private static final class Splitting implements Tokenizer {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public void tokenize(CharSequence text, Boundaries words) {
      for (UnicodeSplitter word = new UnicodeSplitter(text); word.next(); ) {
        words.word(word.start, word.end);
      }
    }
  }

  private static final class Folding implements Featurizer {
    private final boolean dropsAccents;

    Folding(boolean dropsAccents) {
      this.dropsAccents = dropsAccents;
    }

    @Override
    public String name() {
      return dropsAccents ? NAME + "-without-accents" : NAME;
    }

    @Override
    public String feature(String word) {
      return UnicodeFolding.fold(word, dropsAccents);
    }
  }
}
