package io.annotative.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Internal;
import io.annotative.internal.FeatureNames;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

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

  /** Returns the standard tokenizer with the standard featurizer. */
  public static Words standard() {
    return STANDARD;
  }

  /** Tells whether {@code name} has only letters, digits and marks, so that it reads as a word. */
  public static boolean isWord(String name) {
    return !name.isEmpty() && name.codePoints().allMatch(StandardWords::isWordPart);
  }

  /** Tells a word's feature from any other by its name alone: it reads or splits as one word. */
  @Internal
  public boolean isWordFeature(String name) {
    if (isWord(name)) {
      return true;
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
