package io.annotative.ingest.internal;

import java.text.Normalizer;

/** Makes a key, a column or a tag fit to be part of a feature's name. */
public final class FitNames {
  private FitNames() {}

  /** Composes accents, and replaces what a name cannot hold: U+0000 and lone surrogates. */
  public static String clean(String name) {
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (c == 0 || c >= 0x300) {
        StringBuilder fit = new StringBuilder(name.length());
        name.codePoints()
            .map(p -> p == 0 || Character.getType(p) == Character.SURROGATE ? 0xFFFD : p)
            .forEach(fit::appendCodePoint);
        return Normalizer.normalize(fit, Normalizer.Form.NFC);
      }
    }
    return name;
  }
}
