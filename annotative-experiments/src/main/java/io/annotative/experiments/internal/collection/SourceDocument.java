package io.annotative.experiments.internal.collection;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A document of a collection.
 *
 * @param contents its text, which a document with a vector need not have
 * @param vector a JSON object from terms to whole weights, if the collection has vectors
 * @param raw its JSON or markup, if that holds more than the other fields
 * @param fields further texts that are indexed, by name
 */
public record SourceDocument(
    String id,
    String contents,
    @Nullable String vector,
    @Nullable String raw,
    Map<String, String> fields) {
  public SourceDocument(String id, String contents, @Nullable String vector, @Nullable String raw) {
    this(id, contents, vector, raw, Map.of());
  }

  /** Returns what its terms come from. */
  public String indexed() {
    return vector != null ? vector : contents;
  }

  /** Takes documents. An {@link IllegalArgumentException} says what is wrong with one. */
  @FunctionalInterface
  public interface Sink {
    void add(SourceDocument document) throws IOException;
  }
}
