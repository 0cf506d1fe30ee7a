package io.annotative.documents.internal.data;

import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import io.annotative.ingest.internal.JsonErrors;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.json.JsonReader;
import io.annotative.ingest.internal.json.JsonRecord;
import io.annotative.ingest.internal.pack.Expansion;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sequence of CBOR values as the JSON that RFC 8949 turns them into. Messages count records
 * where they would count lines.
 */
public final class CborReader {
  /** About the 10,000 digits that a JSON number may have. */
  private static final int MAX_NUMBER_BITS = 33_000;

  private static final CBORFactory CBOR =
      CBORFactory.builder()
          .enable(CBORParser.Feature.DECODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
          .enable(CBORParser.Feature.READ_SIMPLE_VALUE_AS_EMBEDDED_OBJECT)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(JsonReader.FACTORY.streamReadConstraints())
          .build();
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final Source source;
  private final Expansion expansion;
  private final JsonParser cbor;
  private final JsonRecord record;
  private boolean inArray;
  private long number;

  private CborReader(Source source, Expansion expansion, JsonParser cbor, JsonPaths paths) {
    this.source = source;
    this.expansion = expansion;
    this.cbor = cbor;
    this.record = new JsonRecord(source, paths);
  }

  public static void read(Source source, InputStream in, JsonPaths paths) throws IOException {
    Expansion expansion = new Expansion(source.name(), 0);
    try (JsonParser cbor = CBOR.createParser(expansion.earning(in))) {
      CborReader reader = new CborReader(source, expansion, cbor, paths);
      for (String json = reader.next(); json != null; json = reader.next()) {
        reader.add(json);
      }
    }
  }

  private void add(String json) throws IOException {
    try (JsonParser parser = JsonReader.FACTORY.createParser(json)) {
      parser.nextToken();
      record.copy(parser);
    } catch (JsonProcessingException | IllegalArgumentException e) {
      source.reject(source.bad(number, JsonReader.describe(e)));
      return;
    }
    record.add(number);
  }

  /** Returns the next record as JSON, or null after the last. */
  private @Nullable String next() throws IOException {
    number++;
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      JsonToken token = cbor.nextToken();
      if (inArray && token == JsonToken.END_ARRAY) {
        inArray = false;
        token = cbor.nextToken();
      }
      if (token == null && !inArray) {
        return null;
      }
      int depth = 0;
      if (!inArray && token == JsonToken.START_ARRAY) {
        token = cbor.nextToken();
        inArray = token == JsonToken.START_OBJECT;
        if (!inArray) {
          json.writeStartArray();
          depth++;
        }
      }
      for (; ; token = cbor.nextToken()) {
        if (token == null) {
          throw source.bad(number, "not valid CBOR: the file ends inside a value");
        }
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        copy(token, json);
        checkLimits(depth, text.getBuffer().length());
        if (depth == 0) {
          break;
        }
      }
    } catch (JsonEOFException e) {
      throw source.bad(number, "not valid CBOR: the file ends inside a value");
    } catch (JsonProcessingException e) {
      throw source.bad(
          number, "not valid CBOR: " + JsonErrors.plain(e).lines().findFirst().orElse(""));
    } catch (RuntimeException | StackOverflowError e) {
      InputFault fault = source.bad(number, "not valid CBOR");
      fault.initCause(e);
      throw fault;
    }
    return text.toString();
  }

  private void checkLimits(int depth, int length) throws InputFault {
    if (depth > Source.MAX_DEPTH) {
      throw source.bad(
          number, "values nest deeper than the limit of " + Source.MAX_DEPTH + " levels");
    } else if (length > AnnotatedText.MAX_BYTES / 2) {
      throw source.bad(
          number, "a record is longer than " + AnnotatedText.MAX_BYTES / 2 + " characters");
    }
  }

  private void copy(JsonToken token, JsonGenerator json) throws IOException {
    if (token == JsonToken.VALUE_EMBEDDED_OBJECT) {
      if (cbor.getEmbeddedObject() instanceof byte[] bytes) {
        expansion.spend(bytes.length);
        json.writeBinary(Base64Variants.MODIFIED_FOR_URL, bytes, 0, bytes.length);
      } else {
        json.writeNull();
      }
      return;
    }
    if (token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME) {
      // A reference of a few bytes can stand for an earlier string.
      expansion.spend(cbor.getText().length());
    } else if (token.isNumeric() && bits() > MAX_NUMBER_BITS) {
      throw source.bad(number, "a number is longer than the limit of " + MAX_NUMBER_BITS + " bits");
    }
    json.copyCurrentEvent(cbor);
  }

  private int bits() throws IOException {
    return switch (cbor.getNumberType()) {
      case BIG_INTEGER -> cbor.getBigIntegerValue().bitLength();
      case BIG_DECIMAL -> cbor.getDecimalValue().unscaledValue().bitLength();
      default -> Long.SIZE;
    };
  }
}
