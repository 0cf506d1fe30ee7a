package io.annotative.documents.internal.office;

import io.annotative.Value;
import io.annotative.ingest.internal.io.InputFault;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells a workbook's numbers. Only a cell's style says that its number is a date or a time. */
final class NumberFormats {
  private static final int DAY = 24 * 60 * 60;

  /** The number of the last day that Excel shows, in the year 9999. */
  private static final double LAST_DAY = 2_958_465;

  /** A longer code is none of Excel's. */
  private static final int MAX_CODE_LENGTH = 255;

  /** What Excel shows. The digits after them are the noise of binary arithmetic. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|e[+-]|am/pm|a/p");
  private static final Format PLAIN = new Format(Kind.NUMBER, 0);

  private final List<Format> styles = new ArrayList<>();
  private final boolean from1904;

  private enum Kind {
    NUMBER,
    DATE,
    TIME
  }

  /** {@code width} is the number of digits to which zeros fill an integer, as in a postal code. */
  private record Format(Kind kind, int width) {}

  /** What a cell holds. */
  record Cell(String text, Value value) {
    static Cell of(LocalDateTime time) {
      boolean midnight = time.toLocalTime().toSecondOfDay() == 0;
      return new Cell(
          time.format(
                  midnight
                      ? DateTimeFormatter.ISO_LOCAL_DATE
                      : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
              .replace('T', ' '),
          Value.of(time.toLocalDate()));
    }
  }

  NumberFormats(boolean from1904) {
    this.from1904 = from1904;
  }

  void read(Part part) throws InputFault {
    Map<Integer, Format> custom = new HashMap<>();
    while (part.nextWithin(0)) {
      String list = part.name();
      if (!list.equals("numFmts") && !list.equals("cellXfs")) {
        continue;
      }
      for (int depth = part.depth(); part.nextChild(depth); ) {
        int id = part.number(part.attribute("numFmtId", "0"));
        if (list.equals("numFmts")) {
          custom.put(id, parse(part.attribute("formatCode", "")));
        } else {
          styles.add(custom.getOrDefault(id, builtIn(id)));
        }
      }
    }
  }

  /** The ids from 27 on are those of East Asia and Thailand. */
  private static Format builtIn(int id) {
    if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
      return new Format(Kind.TIME, 0);
    }
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return date ? new Format(Kind.DATE, 0) : PLAIN;
  }

  private static Format parse(String code) {
    if (code.length() > MAX_CODE_LENGTH) {
      return PLAIN;
    }
    String bare = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean clock = bare.contains("h") || bare.contains("s") || bare.contains("[m");
    if (bare.contains("y") || bare.contains("d") || (bare.contains("m") && !clock)) {
      return new Format(Kind.DATE, 0);
    }
    return clock
        ? new Format(Kind.TIME, 0)
        : new Format(Kind.NUMBER, code.matches("0+") ? code.length() : 0);
  }

  /**
   * Returns a cell of this style that stores a number.
   *
   * @throws NumberFormatException if it is none
   */
  Cell cell(String stored, int style) {
    Format format = style < styles.size() ? styles.get(style) : PLAIN;
    double number = Double.parseDouble(stored);
    if (!Double.isFinite(number)) {
      return new Cell(stored, Value.NONE);
    }
    if (format.kind() != Kind.NUMBER && number >= 0 && number < LAST_DAY + 1) {
      long seconds = Math.round(number * DAY);
      if (format.kind() == Kind.TIME || (seconds < DAY && !from1904)) {
        return new Cell(
            String.format(
                Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60),
            Value.NONE);
      }
      return Cell.of(epoch(number).atStartOfDay().plusSeconds(seconds));
    } else if (format.kind() == Kind.DATE && number < 0 && number > -600_000) {
      // Other programs than Excel count on backwards.
      return Cell.of(epoch(number).atStartOfDay().plusSeconds(Math.round(number * DAY)));
    }
    BigDecimal exact =
        stored.matches("-?\\d{1,18}")
            ? new BigDecimal(stored)
            : BigDecimal.valueOf(number).round(SHOWN).stripTrailingZeros();
    if (exact.scale() <= 0 && Math.abs(number) < 1e18) {
      String digits = Long.toString(exact.longValue());
      int zeros = number < 0 ? 0 : Math.max(0, format.width() - digits.length());
      return new Cell("0".repeat(zeros) + digits, Value.of(exact.longValue()));
    }
    double shown = exact.doubleValue();
    return new Cell(exact.toString(), Value.of(Double.isFinite(shown) ? shown : number));
  }

  /** Excel counts a 29 February 1900, so its days before that are one off. */
  private LocalDate epoch(double day) {
    if (from1904) {
      return LocalDate.of(1904, 1, 1);
    }
    return LocalDate.of(1899, 12, day >= 0 && day < 60 ? 31 : 30);
  }
}
