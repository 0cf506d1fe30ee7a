package io.annotative.ingest;

import io.annotative.Value;
import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.Dates;
import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.table.Numeral;
import io.annotative.internal.FeatureNames;
import java.io.IOException;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the texts at one path as its type, during one load. A text has two readings: with a decimal
 * point or the day first, and with a decimal comma or the month first. Where both are possible and
 * they differ, the texts that have only one decide.
 */
final class TypedPath {
  /** A longer text is no number or date, and is not read. */
  static final int MAX_BYTES = 1000;

  private static final int UNSETTLED = -1;
  private static final Value[] NO_READING = {Value.NONE, Value.NONE};

  final String path;
  final ValueType type;

  /** The reading that was asked for, if any. */
  private final int given;

  /** For each reading, the first text that has no other. */
  private final @Nullable String[] proofs = new String[2];

  /** The reading that ambiguous texts have been given, and the first of those. */
  private int assumed = UNSETTLED;

  private String firstAmbiguous = "";

  /** Looks at the rest of the input, if that is possible, to {@link #learn} from it. */
  interface Survey {
    void run() throws IOException;
  }

  TypedPath(String path, ValueType type, char decimalMark) {
    this.path = path;
    this.type = type;
    this.given =
        switch (type) {
          case NUMBER -> ".,".indexOf(decimalMark);
          case DATE -> UNSETTLED;
          case DATE_DAY_FIRST -> 0;
          case DATE_MONTH_FIRST -> 1;
        };
  }

  /** Returns the feature that a user's path stands for: a bare {@code a} is {@code :a:}. */
  static String feature(String path) {
    String name = FeatureNames.check(FitNames.clean(path));
    if (!name.endsWith(":") && !(name.startsWith("<") && name.endsWith(">"))) {
      name = (name.startsWith(":") ? "" : ":") + name + ":";
    }
    return name;
  }

  static Value[] readings(ValueType type, String text) {
    return type == ValueType.NUMBER ? numbers(text) : days(text);
  }

  /** Returns a text's two readings, and notes what it proves. */
  Value[] learn(String text) {
    Value[] readings = readings(type, text);
    int only = readings[0].isPresent() ? 0 : 1;
    if (readings[0].isPresent() != readings[1].isPresent() && proofs[only] == null) {
      proofs[only] = text;
    }
    return readings;
  }

  private static Value[] numbers(String text) {
    Numeral numeral = Numeral.of(text);
    return numeral == null ? NO_READING : new Value[] {numeral.withPoint(), numeral.withComma()};
  }

  private static Value[] days(String text) {
    Dates.Reading reading = Dates.read(text);
    return new Value[] {day(reading.dayFirst()), day(reading.monthFirst())};
  }

  private static Value day(@Nullable LocalDate day) {
    return day == null ? Value.NONE : Value.of(day);
  }

  /**
   * Returns a text's value, which is absent if it is not of the type.
   *
   * @throws IllegalArgumentException if the texts leave the reading open, or contradict each other
   */
  Value read(String text, Survey survey, Consumer<String> notes) throws IOException {
    Value[] readings = learn(text);
    if (given != UNSETTLED) {
      return readings[given];
    }
    if (readings[0].equals(readings[1])) {
      return readings[0];
    }
    if (!readings[0].isPresent() || !readings[1].isPresent()) {
      int only = readings[0].isPresent() ? 0 : 1;
      if (assumed != UNSETTLED && assumed != only) {
        throw unsettled(
            firstAmbiguous, "was read otherwise than " + Source.quote(text) + " must be");
      }
      return readings[only];
    }
    if (assumed == UNSETTLED) {
      if (proofs[0] == null && proofs[1] == null) {
        survey.run();
      }
      assumed = settle(text, notes);
      firstAmbiguous = text;
    }
    return readings[assumed];
  }

  private int settle(String text, Consumer<String> notes) {
    String first = proofs[0];
    String second = proofs[1];
    if (first != null && second != null) {
      throw unsettled(text, Source.quote(first) + " and " + Source.quote(second) + " disagree");
    }
    String proof = first != null ? first : second;
    if (type == ValueType.NUMBER) {
      if (proof == null && text.contains(",")) {
        notes.accept(
            "the comma in "
                + Source.quote(text)
                + " is read as marking thousands; if it is a decimal comma, "
                + Advice.DECIMAL_COMMA);
      }
    } else if (proof == null) {
      throw unsettled(text, "no other date shows its order");
    } else {
      notes.accept(
          "read ambiguous dates such as %s with the %s first, as in %s; if that is wrong, %s"
              .formatted(
                  Source.quote(text),
                  first != null ? "day" : "month",
                  Source.quote(proof),
                  first != null ? Advice.MONTH_FIRST : Advice.DAY_FIRST));
    }
    return second != null ? 1 : 0;
  }

  private IllegalArgumentException unsettled(String text, String reason) {
    return new IllegalArgumentException(
        "at "
            + path
            + ", "
            + Source.quote(text)
            + " is ambiguous, and "
            + reason
            + "; "
            + (type == ValueType.NUMBER
                ? "say which is right " + Advice.EITHER_DECIMAL_MARK
                : Advice.EITHER_DATE_ORDER));
  }
}
