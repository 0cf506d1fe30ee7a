package io.annotative.plugins.internal;

import io.annotative.Value;
import io.annotative.codec.Span;
import io.annotative.internal.Values;
import io.annotative.text.Words;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text field's value: a scalar, or an object with {@code text}, {@code spans} and {@code layers}.
 *
 * @param spans the value's own spans, and then those of its layers
 */
record SpannedText(String text, List<Span> spans) {
  static final String TEXT = "text";
  static final String SPANS = "spans";
  static final String LAYERS = "layers";
  static final String DIGEST = "text_sha256";
  static final String MISQUOTED = "its [text] is not what the value has at its offsets";
  static final int MAX_LAYERS = 256;

  private static final List<String> KEYS = List.of(TEXT, SPANS, LAYERS);
  private static final List<String> LAYER_KEYS = List.of(DIGEST, SPANS);
  private static final List<String> SPAN_KEYS = List.of("feature", "start", "end", "value", TEXT);
  private static final Pattern LAYER_NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_.-]{0,63}");

  static SpannedText of(Object value) {
    if (!(value instanceof Map<?, ?> object)) {
      return new SpannedText(value.toString(), List.of());
    }
    checkKeys(object, KEYS);
    String text = textOf(object);
    List<Span> spans = spans(object.get(SPANS), text);
    Object layers = object.get(LAYERS);
    if (layers instanceof Map<?, ?> named) {
      addLayers(named, text, spans);
    } else if (layers != null) {
      throw new IllegalArgumentException("[layers] must be an object");
    }
    return new SpannedText(text, spans);
  }

  /** A layer that is null is absent, since a host's partial update cannot remove a key. */
  private static void addLayers(Map<?, ?> layers, String text, List<Span> spans) {
    if (layers.values().stream().filter(Objects::nonNull).count() > MAX_LAYERS) {
      throw new IllegalArgumentException("a value has at most " + MAX_LAYERS + " layers");
    }
    String digest = digest(text);
    for (Map.Entry<?, ?> named : layers.entrySet()) {
      String name = String.valueOf(named.getKey());
      checkLayerName(name);
      try {
        spans.addAll(layer(named.getValue(), text, digest));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("layer [" + name + "]: " + e.getMessage(), e);
      }
    }
  }

  private static List<Span> layer(@Nullable Object given, String text, String digest) {
    if (given == null) {
      return List.of();
    }
    if (!(given instanceof Map<?, ?> layer)) {
      throw new IllegalArgumentException("a layer must be an object with " + LAYER_KEYS);
    }
    checkKeys(layer, LAYER_KEYS);
    Object madeFor = layer.get(DIGEST);
    if (madeFor != null && !digest.equalsIgnoreCase(madeFor.toString())) {
      throw new IllegalArgumentException(
          "it was made for another text; drop it first, or send the new text with [layers] null");
    }
    return spans(layer.get(SPANS), text);
  }

  static void checkLayerName(String name) {
    if (!LAYER_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "a layer's name is a letter or digit and up to 63 more of those or of _.-, not ["
              + name
              + "]");
    }
  }

  /** Returns the SHA-256 of a text's UTF-8, in hexadecimal. */
  static String digest(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  private static List<Span> spans(@Nullable Object given, String text) {
    List<Span> spans = new ArrayList<>();
    if (given instanceof List<?> list) {
      for (Object span : list) {
        try {
          spans.add(span(span, text));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("spans[" + spans.size() + "]: " + e.getMessage(), e);
        }
      }
    } else if (given != null) {
      throw new IllegalArgumentException("[spans] must be an array");
    }
    return spans;
  }

  static String textOf(Object value) {
    if (!(value instanceof Map<?, ?> object)) {
      return value.toString();
    } else if (object.get(TEXT) instanceof String text) {
      return text;
    }
    throw new IllegalArgumentException("an object needs a string [text]");
  }

  static Span span(@Nullable Object given, String text) {
    if (!(given instanceof Map<?, ?> span)) {
      throw new IllegalArgumentException("a span must be an object with " + SPAN_KEYS);
    }
    checkKeys(span, SPAN_KEYS);
    if (!(span.get("feature") instanceof String feature)) {
      throw new IllegalArgumentException("a span needs a string [feature]");
    }
    if (Words.isWord(feature)) {
      throw new IllegalArgumentException(
          "a query would read the feature " + feature + " as a word; name it <" + feature + ">");
    }
    if (span.get(TEXT) != null && !(span.get(TEXT) instanceof String)) {
      throw new IllegalArgumentException("a span's [text] must be a string");
    }
    if (misquotes(span, text)) {
      throw new IllegalArgumentException(MISQUOTED);
    }
    int start = offset(span, "start", text.length());
    return new Span(feature, start, offset(span, "end", text.length()), value(span.get("value")));
  }

  /** Tells whether a span with sound offsets quotes something other than what they cover. */
  static boolean misquotes(Map<?, ?> span, String text) {
    if (!(span.get(TEXT) instanceof String quoted)) {
      return false;
    }
    if (!(span.get("start") instanceof Number from && span.get("end") instanceof Number to)
        || from.intValue() < 0) {
      return false;
    }
    int start = from.intValue();
    int end = to.intValue();
    if (end - start != quoted.length()) {
      throw new IllegalArgumentException(
          "its [text] has "
              + quoted.length()
              + " UTF-16 units, but its offsets cover "
              + (end - start));
    }
    return !text.startsWith(quoted, start);
  }

  private static int offset(Map<?, ?> span, String key, int length) {
    if (!(span.get(key) instanceof Number number) || number.doubleValue() % 1 != 0) {
      throw new IllegalArgumentException("a span needs a whole number [" + key + "]");
    }
    if (number.doubleValue() < 0 || number.doubleValue() > length) {
      throw new IllegalArgumentException(
          "[" + key + "] is " + number + ", outside the text's " + length + " characters");
    }
    return number.intValue();
  }

  private static Value value(@Nullable Object value) {
    if (value == null) {
      return Value.NONE;
    } else if (value instanceof Integer || value instanceof Long) {
      return Value.of(((Number) value).longValue());
    } else if (value instanceof BigInteger big && big.bitLength() < Long.SIZE) {
      return Value.of(big.longValue());
    } else if (value instanceof BigInteger big && !Values.isExactly(big.doubleValue(), big)) {
      throw new IllegalArgumentException(
          "[value] is an integer past 64 bits, which cannot be kept exactly; to have it rounded, end it in .0");
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Value.of(number.doubleValue()) : Value.NONE;
    }
    throw new IllegalArgumentException("[value] must be a number");
  }

  static void checkKeys(Map<?, ?> object, List<String> known) {
    for (Object key : object.keySet()) {
      if (!known.contains(String.valueOf(key))) {
        throw new IllegalArgumentException("unknown key [" + key + "]; the keys are " + known);
      }
    }
  }
}
