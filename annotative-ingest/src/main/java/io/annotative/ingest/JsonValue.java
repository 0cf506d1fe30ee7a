package io.annotative.ingest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.index.RecordSink;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Settings;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.json.JsonReader;
import io.annotative.ingest.internal.json.JsonRecord;
import io.annotative.internal.FeatureNames;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Makes a record of one JSON value in memory. It needs no library but Jackson. */
@Internal
public final class JsonValue {
  private static final Origin ORIGIN = Origin.of("-");

  /**
   * Tries of paths between calls, since naming a small value's paths costs more than reading it.
   */
  private static final Queue<JsonPaths> IDLE = new ArrayBlockingQueue<>(8);

  private static final int MAX_IDLE_BYTES = 1 << 19;

  private JsonValue() {}

  /** Says what a text at a typed path stands for. */
  public interface Choice {
    /**
     * Returns the text's value, given its readings, of which either or both may be absent.
     *
     * @param first the reading with a decimal point, or with the day first
     * @param second the reading with a decimal comma, or with the month first
     */
    Value of(String path, String text, Value first, Value second);
  }

  /** Returns the feature that a path stands for, as {@link Loader#withType} reads it. */
  public static String feature(String path) {
    return TypedPath.feature(path);
  }

  /** As {@link #read(String)}, with numbers or dates for the texts at some features. */
  public static AnnotatedText read(String json, Map<String, ValueType> types, Choice choice) {
    AnnotatedText record = read(json);
    if (!types.isEmpty()) {
      TypedValues.applyAlone(record.data(), types, choice);
    }
    return record;
  }

  /**
   * Returns the value with the standard words, and with the features that a loader gives its paths.
   *
   * @throws IllegalArgumentException unless the text is one valid value within the loader's limits
   */
  public static AnnotatedText read(String json) {
    JsonPaths paths = Objects.requireNonNullElseGet(IDLE.poll(), JsonPaths::new);
    Load load = new Load(new Settings(), null, new Loader.Listener() {}, new NoSink(), paths);
    try (JsonParser parser = JsonReader.FACTORY.createParser(json)) {
      if (parser.nextToken() == null) {
        throw new IllegalArgumentException("not valid JSON: there is no value");
      }
      new JsonRecord(new Source(load, ORIGIN), paths).copy(parser);
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException("not valid JSON: more text follows a value");
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(JsonReader.describe(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (paths.bytes() <= MAX_IDLE_BYTES) {
      IDLE.offer(paths);
    }
    return load.record().annotate(FeatureNames.RECORD, 0, load.record().size() - 1);
  }

  private static final class NoSink implements RecordSink {
    @Override
    public Words words() {
      return Words.standard();
    }

    @Override
    public void add(AnnotatedText record) {
      throw new AssertionError("the record is returned, not added");
    }
  }
}
