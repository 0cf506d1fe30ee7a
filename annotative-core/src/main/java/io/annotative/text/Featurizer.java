package io.annotative.text;

/** Names the feature that a word is annotated with. Implementations must be thread-safe. */
public interface Featurizer {
  /** Returns the name that an index records, to refuse being opened with another featurizer. */
  String name();

  /** Returns the feature for {@code word}, which must not be empty. */
  String feature(String word);

  /** Returns the featurizer that lower-cases and normalises to NFC. */
  static Featurizer standard() {
    return StandardWords.FEATURIZER;
  }
}
