package io.annotative.ingest.annotate;

import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;

/** The rule for the names that annotators are given. */
final class NewNames {
  private NewNames() {}

  /** Returns {@code name}, or throws {@link IllegalArgumentException} saying what is wrong. */
  static String check(String name) {
    if (Words.isWord(FeatureNames.check(name))) {
      throw new IllegalArgumentException(
          "%s is a plain word, and would mix with that word's own hits; try <%s>"
              .formatted(name, name));
    }
    if (name.equals(FeatureNames.RECORD)) {
      throw new IllegalArgumentException("the name : is kept for records");
    }
    return name;
  }
}
