package io.annotative.experiments.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.annotative.ingest.internal.JsonErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** Reads the members of one JSON object, and writes strings. */
public final class JsonText {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private JsonText() {}

  /**
   * Returns each member that is not null: a string decoded, anything else as it is written.
   *
   * @throws IllegalArgumentException if the text is not one object
   */
  public static Map<String, String> members(String text) {
    Map<String, String> members = new HashMap<>();
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("expected a JSON object");
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        if (value.isStructStart()) {
          int from = (int) parser.currentTokenLocation().getCharOffset();
          int to = (int) parser.skipChildren().currentTokenLocation().getCharOffset() + 1;
          members.put(key, text.substring(from, to));
        } else if (value != JsonToken.VALUE_NULL) {
          members.put(key, parser.getText());
        }
      }
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException("more follows the JSON object");
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("this is not JSON: " + JsonErrors.plain(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return members;
  }

  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, quoted);
    return quoted.append('"').toString();
  }
}
