package io.annotative.plugins.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value as it was written, and where it lies in a longer text. Replacing it there leaves
 * every other character alone, which parsing and writing the whole would not: {@code 1.10} would
 * come back as {@code 1.1}. Bad JSON is an {@link IllegalArgumentException}.
 */
public final class RawJson {
  /** Takes whatever a host may have stored, so comments too. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final char[] whole;
  private final int start;
  private final int end;

  private RawJson(char[] whole, int start, int end) {
    this.whole = whole;
    this.start = start;
    this.end = end;
  }

  /** Returns the values that follow one another in a text, as in JSON lines. */
  public static List<RawJson> sequence(String json) {
    RawJson all = new RawJson(json.toCharArray(), json.startsWith("\uFEFF") ? 1 : 0, json.length());
    return all.parse(all::remaining);
  }

  /** Returns the one value of a text. */
  public static RawJson of(String json) {
    List<RawJson> values = sequence(json);
    if (values.size() != 1) {
      throw new IllegalArgumentException("expected one JSON value, and found " + values.size());
    }
    return values.get(0);
  }

  /** Returns a value that is made of maps, lists and scalars. */
  public static RawJson from(Object value) {
    return of(Json.write(value));
  }

  /** Writes an object whose members' values are JSON already. */
  static String object(Map<String, ?> members) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    members.forEach((key, value) -> json.add(Json.write(key) + ":" + value));
    return json.toString();
  }

  /** Returns a text with some of its values, given in their order, replaced. */
  static String replace(String json, List<RawJson> values, List<String> replacements) {
    StringBuilder changed = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < values.size(); i++) {
      changed.append(json, copied, values.get(i).start).append(replacements.get(i));
      copied = values.get(i).end;
    }
    return changed.append(json, copied, json.length()).toString();
  }

  boolean isObject() {
    return whole[start] == '{';
  }

  /** Tells whether this is an array. */
  public boolean isArray() {
    return whole[start] == '[';
  }

  boolean isString() {
    return whole[start] == '"';
  }

  boolean isNull() {
    return whole[start] == 'n';
  }

  int length() {
    return end - start;
  }

  /** Returns the members of an object, in order, in a new map. */
  Map<String, RawJson> members() {
    return parse(
        parser -> {
          Map<String, RawJson> members = new LinkedHashMap<>();
          parser.nextToken();
          for (String key; (key = parser.nextFieldName()) != null; ) {
            parser.nextToken();
            members.put(key, skip(parser));
          }
          return members;
        });
  }

  /** Returns the elements of an array. */
  List<RawJson> elements() {
    return parse(
        parser -> {
          parser.nextToken();
          return remaining(parser);
        });
  }

  /** Returns this as maps, lists and scalars. */
  public @Nullable Object value() {
    return parse(
            parser -> {
              parser.nextToken();
              return Optional.ofNullable(Json.read(parser));
            })
        .orElse(null);
  }

  private List<RawJson> remaining(JsonParser parser) throws IOException {
    List<RawJson> values = new ArrayList<>();
    for (JsonToken token; (token = parser.nextToken()) != null && token != JsonToken.END_ARRAY; ) {
      values.add(skip(parser));
    }
    return values;
  }

  /** Moves to the end of the value at which the parser stands, and returns that value. */
  private RawJson skip(JsonParser parser) throws IOException {
    int from = start + (int) parser.currentTokenLocation().getCharOffset();
    JsonToken token = parser.currentToken();
    if (token != JsonToken.VALUE_STRING && token.isScalarValue()) {
      return new RawJson(whole, from, from + parser.getTextLength());
    }
    parser.skipChildren().finishToken();
    return new RawJson(whole, from, start + (int) parser.currentLocation().getCharOffset());
  }

  private interface Reading<T> {
    T from(JsonParser parser) throws IOException;
  }

  private <T> T parse(Reading<T> reading) {
    try (JsonParser parser = FACTORY.createParser(whole, start, length())) {
      return reading.from(parser);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException("bad JSON" + line + ": " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return new String(whole, start, length());
  }
}
