package io.annotative.ingest.annotate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.annotative.Value;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.internal.JsonErrors;
import io.annotative.ingest.internal.NonNumbers;
import io.annotative.internal.Values;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;

/** Reads a file of annotations: JSON objects, one a line or in arrays. */
final class JsonLines {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** Reads the object that a parser has opened. It refuses one by IllegalArgumentException. */
  interface ObjectReader {
    void read(JsonParser parser) throws IOException;
  }

  private JsonLines() {}

  /**
   * Gives each object to a reader, and returns their number.
   *
   * @param members what an object should have, for a message
   */
  static long read(String source, InputStream in, String members, ObjectReader reader)
      throws IOException {
    long count = 0;
    long line = 1;
    try (JsonParser parser = JSON.createParser(in)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        line = parser.currentTokenLocation().getLineNr();
        if (token == JsonToken.START_OBJECT) {
          reader.read(parser);
          count++;
        } else if (!token.isStructStart() && !token.isStructEnd()) {
          throw new IllegalArgumentException("expected an object with " + members);
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause = JsonErrors.plain(e);
      throw new BadInputException(source, at == null ? line : at.getLineNr(), "not JSON: " + cause);
    } catch (IllegalArgumentException | CharConversionException e) {
      throw new BadInputException(source, line, String.valueOf(e.getMessage()));
    }
    return count;
  }

  static String string(JsonParser parser, String key) throws IOException {
    if (!parser.hasToken(JsonToken.VALUE_STRING)) {
      throw new IllegalArgumentException('"' + key + "\" must be a string");
    }
    return parser.getText();
  }

  /** Takes {@code 12.0} too, which is how some programs write every number. */
  static long wholeNumber(JsonParser parser, String key) throws IOException {
    Value number = parser.currentToken().isNumeric() ? value(parser) : Value.NONE;
    long whole = number.longValue();
    if (!number.isPresent() || whole < 0 || number.compareNumerically(Value.of(whole)) != 0) {
      throw new IllegalArgumentException('"' + key + "\" must be a whole number, 0 or more");
    }
    return whole;
  }

  static Value value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_NULL -> Value.NONE;
      case VALUE_TRUE -> Value.of(1);
      case VALUE_FALSE -> Value.of(0);
      case VALUE_NUMBER_FLOAT ->
          NonNumbers.check(parser) ? Value.NONE : Value.of(parser.getDoubleValue());
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? beyondLongs(parser.getBigIntegerValue())
              : Value.of(parser.getLongValue());
      default -> throw new IllegalArgumentException("\"value\" must be a number");
    };
  }

  /** An annotation has no digits of its own, by which a query could tell it from its neighbours. */
  private static Value beyondLongs(BigInteger integer) {
    if (!Values.isExactly(integer.doubleValue(), integer)) {
      throw new IllegalArgumentException(
          "an integer past 64 bits cannot be kept exactly; to have it rounded, end it in .0");
    }
    return Value.of(integer.doubleValue());
  }
}
