package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One choice among the values of a model's parameters, each of which may be given several. Values
 * stay as they were typed, because they go into the name of the run.
 */
record Sweep(String model, Map<String, String> values) {
  /** Collects the parameters of a model, in the order of Anserini's names. */
  static final class Builder {
    private List<Sweep> choices;

    Builder(String model) {
      choices = List.of(new Sweep(model, Map.of()));
    }

    Builder with(String parameter, List<String> given, Object standard) {
      List<Sweep> longer = new ArrayList<>();
      for (Sweep choice : choices) {
        for (String value :
            given.isEmpty() ? List.of(standard.toString()) : given.stream().distinct().toList()) {
          Map<String, String> values = new LinkedHashMap<>(choice.values());
          values.put(parameter, value);
          longer.add(new Sweep(choice.model(), values));
        }
      }
      choices = longer;
      return this;
    }

    List<Sweep> build() {
      return choices;
    }
  }

  /** Returns a finite number from 0 up to {@code most}. */
  float number(String parameter, float most) {
    try {
      float number = Float.parseFloat(values.getOrDefault(parameter, ""));
      if (number >= 0 && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw refusal(parameter, "a number");
    }
    throw refusal(
        parameter, most == Float.MAX_VALUE ? "a number from 0 up" : "from 0 to " + (int) most);
  }

  float number(String parameter) {
    return number(parameter, Float.MAX_VALUE);
  }

  int count(String parameter) {
    try {
      return UsageException.requirePositive(
          flag(parameter), Integer.parseInt(values.getOrDefault(parameter, "")));
    } catch (NumberFormatException e) {
      throw refusal(parameter, "a whole number");
    }
  }

  UsageException refusal(String parameter, String wanted) {
    return new UsageException(
        flag(parameter) + " must be " + wanted + ", not " + values.get(parameter));
  }

  private String flag(String parameter) {
    return "-" + model + "." + parameter;
  }

  /** Returns the choice as Anserini names it, such as {@code bm25(k1=0.9,b=0.4)}. */
  String tag() {
    return values.entrySet().stream()
        .map(Object::toString)
        .collect(Collectors.joining(",", model + "(", ")"));
  }
}
