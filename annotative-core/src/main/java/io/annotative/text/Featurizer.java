package io.annotative.text;

/** Names the feature that a word is annotated with. Implementations must be thread-safe. */
public interface Featurizer {
  /** Returns the name that an index records, to refuse being opened with another featurizer. */
  String name();

  /** Returns the feature for a word. It must not be empty, nor hold U+0000. */
  String feature(String word);

  /** Returns the featurizer that lower-cases and normalises to NFC. */
  static Featurizer standard() {
    return StandardWords.FEATURIZER;
  }
}
