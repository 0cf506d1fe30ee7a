package io.annotative.experiments.internal.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.annotative.ingest.internal.JsonErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.Pattern;

/** Sparse vectors, written as JSON objects from terms to weights. */
public final class Vectors {
  /** A tokenized query may start with a brace too, but no key and colon follow that. */
  private static final Pattern START =
      Pattern.compile("\\s*+\\{\\s*+(?:}\\s*+$|\"(?:[^\"\\\\]++|\\\\.)*+\"\\s*+:)");

  private static final Pattern DENSE = Pattern.compile("\\s*+\\[\\s*+-?\\d[-+.,\\deE\\s]*+]\\s*+");

  private Vectors() {}

  /** Tells whether a text is a JSON array of numbers. A bracketed number alone may be a token. */
  public static boolean isDense(String text) {
    return DENSE.matcher(text).matches() && text.indexOf(',') >= 0;
  }

  public static boolean isVector(String text) {
    return START.matcher(text).lookingAt();
  }

  /**
   * Reports the entries of one or more objects.
   *
   * @throws IllegalArgumentException if the text is something else, or a weight is out of range
   */
  public static void read(String text, ObjDoubleConsumer<String> entries) {
    try (JsonParser parser = JsonText.FACTORY.createParser(text)) {
      for (JsonToken start = parser.nextToken(); start != null; start = parser.nextToken()) {
        if (start != JsonToken.START_OBJECT) {
          throw new IllegalArgumentException("a vector must be an object from terms to weights");
        }
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          double weight = parser.nextToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
          if (!(weight >= 0 && weight <= Float.MAX_VALUE)) {
            throw new IllegalArgumentException(
                "the weight of " + JsonText.quote(key) + " is not a finite number from 0 up");
          }
          entries.accept(key, weight);
        }
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("a vector is not JSON: " + JsonErrors.plain(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
