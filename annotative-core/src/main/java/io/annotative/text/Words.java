package io.annotative.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Internal;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.UnicodeTable;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an index turns text into word features, for its content and its queries alike.
 *
 * @param tokenizer finds the words
 * @param featurizer names each word's feature
 */
public record Words(Tokenizer tokenizer, Featurizer featurizer) {
  /** A longer feature is cut to this many characters and ends in a digest of the whole. */
  static final int MAX_LENGTH = 255;

  private static final Words STANDARD = new Words(Tokenizer.standard(), Featurizer.standard());
  private static final Words UNICODE = new Words(UnicodeWords.TOKENIZER, UnicodeWords.FEATURIZER);
  private static final Words WITHOUT_ACCENTS =
      new Words(UnicodeWords.TOKENIZER, UnicodeWords.WITHOUT_ACCENTS);

  /** Returns the standard tokenizer with the standard featurizer: the classic words. */
  public static Words standard() {
    return STANDARD;
  }

  /**
   * Returns the words for text in any script, which are the same on every JDK. They fold by NFKC
   * case folding, drop vowel and stress marks, pass over soft hyphens and colour codes, and make a
   * word of each character cluster in scripts without spaces. Loaders also read markup and
   * treebanks as a person does for an index with these words.
   */
  public static Words unicode() {
    return UNICODE;
  }

  /** As {@link #unicode}, and Latin and Greek letters lose their accents. */
  public static Words unicodeWithoutAccents() {
    return WITHOUT_ACCENTS;
  }

  /** Returns the library's own words with these names or, if there are none, the standard ones. */
  @Internal
  public static Words named(@Nullable String tokenizer, @Nullable String featurizer) {
    for (Words own : List.of(UNICODE, WITHOUT_ACCENTS)) {
      if (own.tokenizer.name().equals(tokenizer) && own.featurizer.name().equals(featurizer)) {
        return own;
      }
    }
    return STANDARD;
  }

  /** Tells whether these are the Unicode words, with accents or without. */
  @Internal
  public boolean isUnicode() {
    return tokenizer.equals(UnicodeWords.TOKENIZER)
        && (featurizer.equals(UnicodeWords.FEATURIZER)
            || featurizer.equals(UnicodeWords.WITHOUT_ACCENTS));
  }

  /**
   * Tells whether these are the library's own words. In ASCII without an escape character, those
   * are all the runs of letters and digits, in lower case.
   */
  @Internal
  public boolean isBuiltIn() {
    return equals(STANDARD) || isUnicode();
  }

  /** Tells whether {@code name} has only letters, digits and marks, so that it reads as a word. */
  public static boolean isWord(String name) {
    return !name.isEmpty() && name.codePoints().allMatch(Words::isWordPart);
  }

  /** A letter that is newer than the JDK counts too. */
  private static boolean isWordPart(int codePoint) {
    return StandardWords.isWordPart(codePoint)
        || (!Character.isDefined(codePoint) && UnicodeTable.kind(codePoint) != UnicodeTable.OTHER);
  }

  /** Tells a word's feature from any other by its name alone: it reads or splits as one word. */
  @Internal
  public boolean isWordFeature(String name) {
    if (isWord(name)) {
      return true;
    }
    if (isUnicode() && !featurizer.feature(name).equals(name)) {
      return false; // It has what folding takes out of a word, such as a soft hyphen.
    }
    boolean[] whole = {false};
    tokenizer.tokenize(name, (from, to) -> whole[0] |= to - from == name.length());
    return whole[0] && name.indexOf('\0') < 0;
  }

  /** Returns the features of the words in {@code text}, in order. */
  public List<String> split(String text) {
    List<String> features = new ArrayList<>();
    tokenizer.tokenize(text, (from, to) -> features.add(feature(text.substring(from, to))));
    return features;
  }

  /** Returns the feature of one word. */
  public String feature(String word) {
    String feature = featurizer.feature(word);
    return FeatureNames.check(feature.length() <= MAX_LENGTH ? feature : shorten(feature));
  }

  private static String shorten(String feature) {
    int cut = Character.isLowSurrogate(feature.charAt(MAX_LENGTH)) ? MAX_LENGTH + 1 : MAX_LENGTH;
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(feature.getBytes(UTF_8));
      return feature.substring(0, cut) + HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
