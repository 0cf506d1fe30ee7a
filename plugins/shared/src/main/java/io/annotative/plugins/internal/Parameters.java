package io.annotative.plugins.internal;

import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parameters of a request. A wrong one is an {@link IllegalArgumentException}. */
public final class Parameters {
  private Parameters() {}

  static void checkKeys(Map<String, ?> object, List<String> known) {
    for (String key : object.keySet()) {
      if (!known.contains(key)) {
        throw new IllegalArgumentException(
            "unknown parameter [" + key + "]; the parameters are " + known);
      }
    }
  }

  static @Nullable String text(Map<String, ?> object, String key) {
    Object value = object.get(key);
    if (value instanceof Map || value instanceof List) {
      throw new IllegalArgumentException("[" + key + "] must be a string or a number");
    }
    return value == null ? null : value.toString();
  }

  static int number(String parameter, @Nullable String given, int least, int most, int otherwise) {
    if (given == null) {
      return otherwise;
    }
    int number = given.matches("[0-9]{1,9}") ? Integer.parseInt(given) : -1;
    if (number < least || number > most) {
      throw new IllegalArgumentException(
          "["
              + parameter
              + "] is a whole number from "
              + least
              + " to "
              + most
              + ", not ["
              + given
              + "]");
    }
    return number;
  }

  /** Reads a parameter that is false unless it is given. */
  public static boolean flag(String parameter, @Nullable String given) {
    if (given != null && !given.equals("true") && !given.equals("false")) {
      throw new IllegalArgumentException(
          "[" + parameter + "] is true or false, not [" + given + "]");
    }
    return "true".equals(given);
  }

  static Expr query(String parameter, String given) {
    try {
      return Expr.parse(given);
    } catch (InvalidQueryException e) {
      throw new IllegalArgumentException("[" + parameter + "]: " + e.getMessage(), e);
    }
  }
}
