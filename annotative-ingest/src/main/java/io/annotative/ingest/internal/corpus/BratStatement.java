package io.annotative.ingest.internal.corpus;

import io.annotative.ingest.internal.io.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of a brat file that refers to other lines.
 *
 * <pre>
 * R1  Origin Arg1:T3 Arg2:T4             a relation
 * E1  Merge:T2 Org:T1 Org2:T3            an event, whose first argument is its trigger
 * A1  Confidence E1 High                 an attribute; older files have M for A
 * N1  Reference T1 Wikidata:Q41187 Sony  a normalisation, which is read as an attribute
 * *   Equiv T1 T5 T9                     an equivalence
 * </pre>
 *
 * @param value an attribute's value, and else empty
 */
record BratStatement(
    long line, String id, Kind kind, String type, List<Argument> arguments, String value) {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  enum Kind {
    RELATION,
    EVENT,
    ATTRIBUTE,
    EQUIVALENCE
  }

  /** A reference to an id. Its role may be empty. */
  record Argument(String role, String id) {
    static Argument of(String field) {
      int colon = field.lastIndexOf(':');
      return new Argument(field.substring(0, Math.max(colon, 0)), field.substring(colon + 1));
    }
  }

  /** Returns null for a line that is malformed. */
  static @Nullable BratStatement parse(Lines.Line line) {
    List<String> fields = List.of(BLANKS.split(line.text().strip(), -1));
    if (fields.size() < 2) {
      return null;
    }
    String id = fields.get(0);
    String type = fields.get(1);
    List<String> rest = fields.subList(2, fields.size());
    switch (id.charAt(0)) {
      case 'R' -> {
        // Some tools write a comment after another tab.
        if (rest.size() == 2 || (rest.size() > 2 && line.text().contains("\t" + rest.get(2)))) {
          List<Argument> pair = arguments(rest.subList(0, 2));
          if (pair.get(0).role().equalsIgnoreCase("Arg2") && pair.get(1).role().endsWith("1")) {
            Collections.reverse(pair);
          }
          return new BratStatement(line.number(), id, Kind.RELATION, type, pair, "");
        }
      }
      case 'E' -> {
        List<Argument> all = arguments(fields.subList(1, fields.size()));
        if (all.stream().noneMatch(argument -> argument.role().isEmpty())) {
          return new BratStatement(line.number(), id, Kind.EVENT, all.get(0).role(), all, "");
        }
      }
      case 'A', 'M', 'N' -> {
        boolean entry = id.charAt(0) == 'N';
        if (rest.size() >= (entry ? 2 : 1)) {
          String value = String.join(" ", rest.subList(1, entry ? 2 : rest.size()));
          List<Argument> subject = arguments(rest.subList(0, 1));
          return new BratStatement(
              line.number(), id, Kind.ATTRIBUTE, type, subject, value.isEmpty() ? "true" : value);
        }
      }
      case '*' -> {
        if (!rest.isEmpty()) {
          return new BratStatement(line.number(), id, Kind.EQUIVALENCE, type, arguments(rest), "");
        }
      }
      default -> {}
    }
    return null;
  }

  private static List<Argument> arguments(List<String> fields) {
    return new ArrayList<>(fields.stream().map(Argument::of).toList());
  }
}
