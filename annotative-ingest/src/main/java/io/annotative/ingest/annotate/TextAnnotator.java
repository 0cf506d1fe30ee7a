package io.annotative.ingest.annotate;

import io.annotative.Value;
import java.io.IOException;

/**
 * Finds spans in text, knowing nothing of addresses. {@link Annotators#text} runs one over a
 * query's hits.
 *
 * <pre>{@code
 * TextAnnotator prices = (text, spans) -> {
 *   for (Matcher price = Pattern.compile("\\$(\\d+)").matcher(text); price.find(); ) {
 *     spans.add("<price>", price.start(), price.end(), Value.of(Long.parseLong(price.group(1))));
 *   }
 * };
 * }</pre>
 */
@FunctionalInterface
public interface TextAnnotator {
  /**
   * Reports the spans in one hit.
   *
   * @param text the hit as {@link io.annotative.index.IndexView#translate} gives it: a JSON string
   *     decoded, markup without its tags
   * @param spans takes the spans, until this call returns
   */
  void annotate(String text, Spans spans) throws IOException;

  /** Takes spans as offsets in {@code char}s, which is how {@link String} counts. */
  @FunctionalInterface
  interface Spans {
    /**
     * Annotates the addresses that the characters from {@code from} up to {@code to} touch. A span
     * that touches none, such as punctuation alone, is left out.
     *
     * @throws IndexOutOfBoundsException if the offsets are not within the text
     * @throws IllegalArgumentException if the feature is a plain word
     */
    void add(String feature, int from, int to, Value value) throws IOException;

    /** As {@link #add(String, int, int, Value)}, without a value. */
    default void add(String feature, int from, int to) throws IOException {
      add(feature, from, to, Value.NONE);
    }
  }
}
