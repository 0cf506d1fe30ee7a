package io.annotative.text;

import java.text.Normalizer;

/** The standard tokenizer and featurizer. */
final class StandardWords {
  static final Tokenizer TOKENIZER = new Runs();
  static final Featurizer FEATURIZER = new Folding();

  private static final int WORD_TYPES =
      (1 << Character.UPPERCASE_LETTER)
          | (1 << Character.LOWERCASE_LETTER)
          | (1 << Character.TITLECASE_LETTER)
          | (1 << Character.MODIFIER_LETTER)
          | (1 << Character.OTHER_LETTER)
          | (1 << Character.DECIMAL_DIGIT_NUMBER);
  private static final int MARK_TYPES =
      (1 << Character.NON_SPACING_MARK)
          | (1 << Character.COMBINING_SPACING_MARK)
          | (1 << Character.ENCLOSING_MARK);

  private StandardWords() {}

  static boolean isWordPart(int codePoint) {
    return ((WORD_TYPES | MARK_TYPES) & (1 << Character.getType(codePoint))) != 0
        || isIdeograph(codePoint);
  }

  private static boolean isMark(int codePoint) {
    return (MARK_TYPES & (1 << Character.getType(codePoint))) != 0;
  }

  private static boolean isIdeograph(int codePoint) {
    return codePoint >= 0x3000
        && Character.isIdeographic(codePoint)
        && Character.UnicodeScript.of(codePoint) == Character.UnicodeScript.HAN;
  }

  private static final class Runs implements Tokenizer {
    @Override
    public String name() {
      return "standard";
    }

    @Override
    public void tokenize(CharSequence text, Boundaries words) {
      int length = text.length();
      int at = 0;
      while (at < length) {
        int first = Character.codePointAt(text, at);
        int from = at;
        at += Character.charCount(first);
        // A mark on a symbol belongs to the symbol: "≠" and its decomposed form are both no word.
        if (!isWordPart(first) || (isMark(first) && followsSymbol(text, from))) {
          continue;
        }
        boolean alone = isIdeograph(first);
        while (at < length) {
          int next = Character.codePointAt(text, at);
          if (alone ? !isMark(next) : (!isWordPart(next) || isIdeograph(next))) {
            break;
          }
          at += Character.charCount(next);
        }
        words.word(from, at);
      }
    }

    private static boolean followsSymbol(CharSequence text, int at) {
      return at > 0 && !Character.isWhitespace(Character.codePointBefore(text, at));
    }
  }

  private static final class Folding implements Featurizer {
    @Override
    public String name() {
      return "standard";
    }

    /** Folds a final sigma too, so that a prefix of a word folds to a prefix of its feature. */
    @Override
    public String feature(String word) {
      String composed = Normalizer.normalize(word, Normalizer.Form.NFC);
      StringBuilder lower = new StringBuilder(composed.length());
      for (int at = 0; at < composed.length(); ) {
        int codePoint = composed.codePointAt(at);
        at += Character.charCount(codePoint);
        lower.appendCodePoint(codePoint == 'ς' ? 'σ' : Character.toLowerCase(codePoint));
      }
      return Normalizer.normalize(lower, Normalizer.Form.NFC);
    }
  }
}
