package io.annotative.plugins.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.Value;
import io.annotative.ingest.JsonValue;
import io.annotative.ingest.ValueType;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a JSON field whose texts are numbers or dates. Every replica must give a document
 * the same values whatever it has seen before, so a text is read by itself and its path's type.
 */
public final class TypedPaths {
  /** The parameter's name in a mapping or a schema. */
  public static final String PARAMETER = "paths";

  /** Those of a field that has none. */
  public static final TypedPaths NONE = new TypedPaths(Map.of());

  /** What a path's texts stand for. */
  public enum Type {
    NUMBER,
    NUMBER_DECIMAL_POINT,
    NUMBER_DECIMAL_COMMA,
    DATE,
    DATE_DAY_FIRST,
    DATE_MONTH_FIRST;

    /** Tells whether the values are days, as the integers {@code yyyymmdd}. */
    public boolean isDate() {
      return compareTo(DATE) >= 0;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A path as the user wrote it, which also names the sub-field that has its values. */
  public record Path(String written, Type type) {
    /** Returns the full name of that sub-field. */
    public String subField(String parent) {
      return parent + "." + written;
    }
  }

  /** One value at a typed path: a long for a date, and a double for a number. */
  public record Cell(Path path, Number value) {}

  private final Map<String, Path> byFeature;
  private final Map<String, ValueType> types = new HashMap<>();

  private TypedPaths(Map<String, Path> byFeature) {
    this.byFeature = byFeature;
    byFeature.forEach(
        (name, path) -> types.put(name, path.type.isDate() ? ValueType.DATE : ValueType.NUMBER));
  }

  /**
   * Reads the parameter.
   *
   * @throws IllegalArgumentException unless it is an object of paths and their types
   */
  public static TypedPaths of(Object given) {
    if (!(given instanceof Map<?, ?> object)) {
      throw new IllegalArgumentException("[paths] must be an object such as {\":at:\": \"date\"}");
    }
    Map<String, Path> paths = new TreeMap<>();
    for (Map.Entry<?, ?> member : object.entrySet()) {
      String written = String.valueOf(member.getKey());
      String feature = written.isEmpty() ? "" : JsonValue.feature(written);
      if (!feature.endsWith(":") || feature.equals(FeatureNames.RECORD)) {
        throw new IllegalArgumentException("[paths]: [" + written + "] is no path of a member");
      } else if (paths.put(feature, new Path(written, type(written, member.getValue()))) != null) {
        throw new IllegalArgumentException("[paths]: " + feature + " is given twice");
      }
    }
    return new TypedPaths(paths);
  }

  private static Type type(String path, @Nullable Object name) {
    for (Type type : Type.values()) {
      if (type.toString().equals(name)) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "[paths]: the type of %s is one of %s, not [%s]"
            .formatted(path, List.of(Type.values()), name));
  }

  /** Returns the paths, in the order of their features. */
  public Collection<Path> all() {
    return byFeature.values();
  }

  /** Returns the parameter as {@link #of} reads it. */
  public Map<String, Object> toMap() {
    Map<String, Object> object = new TreeMap<>();
    all().forEach(path -> object.put(path.written, path.type.toString()));
    return object;
  }

  /** Reads a value. {@code warnings} hears of each text that is not of its path's type. */
  AnnotatedText read(String json, Consumer<String> warnings) {
    return JsonValue.read(
        json,
        types,
        (feature, text, first, second) -> {
          Type type = requireNonNull(byFeature.get(feature)).type;
          Value value = choose(type, feature, text, first, second);
          if (!value.isPresent() && !text.isBlank() && !text.equals("null")) {
            // Without the text, so that a bulk request draws one warning for each path.
            warnings.accept("a text at " + feature + " is no " + type + ", so it has no value");
          }
          return value;
        });
  }

  private static Value choose(Type type, String path, String text, Value first, Value second) {
    return switch (type) {
      case NUMBER_DECIMAL_POINT, DATE_DAY_FIRST -> first;
      case NUMBER_DECIMAL_COMMA, DATE_MONTH_FIRST -> second;
      case NUMBER, DATE -> {
        if (first.isPresent() && second.isPresent() && !first.equals(second)) {
          throw new IllegalArgumentException(
              "at %s, %s is ambiguous; give the path the type %s or %s"
                  .formatted(
                      path,
                      Source.quote(text),
                      type.isDate() ? Type.DATE_DAY_FIRST : Type.NUMBER_DECIMAL_POINT,
                      type.isDate() ? Type.DATE_MONTH_FIRST : Type.NUMBER_DECIMAL_COMMA));
        }
        yield first.isPresent() ? first : second;
      }
    };
  }

  /** Returns the values at the paths in a record that {@link #read} made. */
  List<Cell> cells(RecordData record) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; !byFeature.isEmpty() && i < record.annotations; i++) {
      Path path = byFeature.get(record.keys[i].name);
      long bits = record.values[i];
      if (path == null || record.kinds[i] == Values.NONE) {
        continue;
      }
      double number =
          record.kinds[i] == Values.LONG ? (double) bits : Double.longBitsToDouble(bits);
      cells.add(path.type.isDate() ? new Cell(path, (long) number) : new Cell(path, number));
    }
    return cells;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypedPaths that && byFeature.equals(that.byFeature);
  }

  @Override
  public int hashCode() {
    return byFeature.hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
