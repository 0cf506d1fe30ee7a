package io.annotative.ingest.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.annotative.ingest.internal.NonNumbers;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.Values;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Copies one JSON value from a parser into a record, annotating every value inside it. */
public final class JsonRecord {
  private final Source source;
  private final JsonPaths paths;
  private final AnnotatedText record;

  // The annotation value of the JSON value that was copied last. Fields, so that none is boxed.
  private byte kind;
  private long bits;

  public JsonRecord(Source source, JsonPaths paths) {
    this.paths = paths;
    this.source = source;
    this.record = source.begin(Syntax.JSON);
  }

  /**
   * Copies the value that starts at the parser's token.
   *
   * @throws IllegalArgumentException if it is past a limit
   */
  public void copy(JsonParser parser) throws IOException {
    source.begin(Syntax.JSON);
    value(parser, parser.currentToken(), paths.root(), null, 0);
  }

  /** Copies an array whose opening bracket the parser has already left behind. */
  void copyOpenedArray(JsonParser parser) throws IOException {
    source.begin(Syntax.JSON);
    array(parser, parser.currentToken(), paths.root(), null, 1);
  }

  public void add(long line) throws IOException {
    record.data().promiseCompactJson();
    source.add(line, kind, bits);
  }

  /**
   * Copies a value.
   *
   * @param path its path, without indexes
   * @param indexed its path with all indexes, or null outside any array
   */
  private void value(
      JsonParser parser,
      JsonToken token,
      JsonPaths.Node path,
      JsonPaths.@Nullable Node indexed,
      int depth)
      throws IOException {
    switch (token) {
      case START_OBJECT -> object(parser, path, indexed, deeper(depth));
      case START_ARRAY -> array(parser, parser.nextToken(), path, indexed, deeper(depth));
      case VALUE_STRING -> {
        char[] text = parser.getTextCharacters();
        record.appendMark('"').appendText(text, parser.getTextOffset(), parser.getTextLength());
        record.appendMark('"');
        set(Values.NONE, 0);
      }
      default -> literal(parser, token);
    }
  }

  private static int deeper(int depth) {
    if (depth == Source.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "values nest deeper than the limit of " + Source.MAX_DEPTH + " levels");
    }
    return depth + 1;
  }

  private void object(
      JsonParser parser, JsonPaths.Node path, JsonPaths.@Nullable Node indexed, int depth)
      throws IOException {
    record.appendMark('{');
    boolean first = true;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (!first) {
        record.appendMark(',');
      }
      first = false;
      JsonPaths.Node member = path.member(key);
      JsonPaths.Node indexedMember = indexed == null ? null : indexed.member(key);
      record.appendMark('"').appendText(member.key, 0, member.key.length);
      int start = record.appendMark('"').appendMark(':').size();
      value(parser, parser.nextToken(), member, indexedMember, depth);
      annotate(member.feature, start);
      if (indexedMember != null) {
        annotate(indexedMember.feature, start);
      }
      if (member.anywhere != null) {
        annotate(member.anywhere, start);
      }
    }
    record.appendMark('}');
    set(Values.NONE, 0);
  }

  private void array(
      JsonParser parser,
      JsonToken first,
      JsonPaths.Node path,
      JsonPaths.@Nullable Node indexed,
      int depth)
      throws IOException {
    record.appendMark('[');
    JsonPaths.Node every = path.everyElement();
    int length = 0;
    for (JsonToken token = first; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      if (length > 0) {
        record.appendMark(',');
      }
      JsonPaths.Node element = (indexed == null ? path : indexed).element(length++);
      int start = record.size();
      value(parser, token, every, element, depth);
      annotate(every.feature, start);
      annotate(element.feature, start);
    }
    record.appendMark(']');
    set(Values.LONG, length);
  }

  private void literal(JsonParser parser, JsonToken token) throws IOException {
    char[] text = parser.getTextCharacters();
    appendLiteral(record, text, parser.getTextOffset(), parser.getTextLength());
    if (token.isBoolean()) {
      set(Values.LONG, token == JsonToken.VALUE_TRUE ? 1 : 0);
    } else if (token == JsonToken.VALUE_NULL) {
      set(Values.NONE, 0);
    } else if (token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      set(Values.LONG, parser.getLongValue());
    } else {
      double number = parser.getDoubleValue();
      if (Double.isFinite(number)) {
        number = token == JsonToken.VALUE_NUMBER_INT ? Values.beyondLongs(number) : number;
        set(Values.DOUBLE, Double.doubleToRawLongBits(number));
      } else {
        NonNumbers.check(parser);
        set(Values.NONE, 0);
      }
    }
  }

  /** Appends a number, a boolean or null, on at least one address whatever the tokenizer. */
  public static void appendLiteral(AnnotatedText record, char[] text, int offset, int length) {
    int sign = text[offset] == '-' ? 1 : 0;
    if (sign == 1) {
      record.appendMark('-');
    }
    if (record.words().isBuiltIn()) {
      record.appendText(text, offset + sign, length - sign);
    } else {
      record.appendToken(new String(text, offset + sign, length - sign));
    }
  }

  private void set(byte newKind, long newBits) {
    kind = newKind;
    bits = newBits;
  }

  private void annotate(String feature, int start) {
    record.data().annotate(feature, start, record.size() - 1, kind, bits);
  }
}
