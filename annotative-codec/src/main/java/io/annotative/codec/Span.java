package io.annotative.codec;

import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.internal.FeatureNames;
import java.util.List;
import java.util.Objects;

/**
 * An annotation over characters of a text. It is indexed over the tokens that it touches.
 *
 * @param feature the name that queries know it by, such as {@code <s>}. A name of letters and
 *     digits alone would share its list with that word.
 * @param startOffset the index of its first {@code char}
 * @param endOffset the index after its last {@code char}
 * @param value its value, or {@link Value#NONE}
 */
public record Span(String feature, int startOffset, int endOffset, Value value) {
  /** Checks the name, and that the span covers a character. */
  public Span {
    FeatureNames.check(feature);
    Objects.requireNonNull(value, "value");
    if (startOffset < 0 || endOffset <= startOffset) {
      throw new IllegalArgumentException(
          "span " + feature + " from " + startOffset + " to " + endOffset + " covers no text");
    }
  }

  /** Makes a span without a value. */
  public Span(String feature, int startOffset, int endOffset) {
    this(feature, startOffset, endOffset, Value.NONE);
  }

  /** Throws {@link IllegalArgumentException} if a span ends after the text of a field. */
  @Internal
  public static void checkWithin(List<Span> spans, String field, String text) {
    for (Span span : spans) {
      if (span.endOffset > text.length()) {
        throw new IllegalArgumentException(
            span + " ends after the " + text.length() + " characters of field " + field);
      }
    }
  }
}
