package io.annotative.documents.internal.pdf;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins the words that a typesetter broke at the ends of lines. A page does not say whether a
 * hyphen there belongs to the word, so the rest of the document is asked.
 */
final class LineEnds {
  /** Shorter words, such as "in" and "out", are as often syllables. */
  private static final int MIN_PART = 4;

  private static final char SOFT_HYPHEN = '\u00AD';
  private static final String WORD = "\\p{L}[\\p{L}\\p{M}]*+";
  private static final String START = "(?<![\\p{L}\\p{M}])";
  private static final Pattern BREAK =
      Pattern.compile(
          START + "(" + WORD + ")([-\u2010\u00AD]) *+(\n\f?) *+(" + WORD + ")(\\S*+) *+\n?");
  private static final Pattern WHOLE = Pattern.compile(WORD + "(?=([-\u2010]" + WORD + ")?)");

  /** What follows the hyphen of "pre- and post-war". */
  private static final Set<String> CONJUNCTIONS = Set.of("and", "und", "oder", "och", "og");

  private final String text;

  /** The words, and the pairs with a hyphen, that stand unbroken somewhere. */
  private final Set<String> known = new HashSet<>();

  private LineEnds(String text) {
    this.text = text;
  }

  /** Takes pages that hold no form feed. A word that runs over a page's end is put on that page. */
  static List<String> mend(List<String> pages) {
    String text = String.join("\f", pages);
    return BREAK.matcher(text).find()
        ? List.of(new LineEnds(text).mended().split("\f", -1))
        : pages;
  }

  private String mended() {
    for (Matcher word = WHOLE.matcher(BREAK.matcher(text).replaceAll(" $5 ")); word.find(); ) {
      known.add(lower(word.group()));
      if (word.group(1) != null) {
        known.add(lower(word.group() + "-" + word.group(1).substring(1)));
      }
    }
    return BREAK
        .matcher(text)
        .replaceAll(
            found -> {
              boolean compound =
                  found.group(5).startsWith("-")
                      || (found.start() > 0 && text.charAt(found.start() - 1) == '-');
              boolean joins =
                  found.group(2).charAt(0) == SOFT_HYPHEN
                      || isOneWord(found.group(1), found.group(4), compound);
              return joins ? "$1$4$5$3" : "$0";
            });
  }

  private boolean isOneWord(String first, String second, boolean inCompound) {
    if (known.contains(lower(first + second))) {
      return true;
    } else if (known.contains(lower(first + "-" + second)) || CONJUNCTIONS.contains(second)) {
      return false;
    }
    boolean capitals = isCapitals(first) && isCapitals(second);
    boolean flows = !isCapitals(first) && !Character.isUpperCase(second.codePointAt(0));
    boolean bothWords = isKnownPart(first) && isKnownPart(second);
    return first.length() > 1
        && second.length() > 1
        && (capitals || flows)
        && !inCompound
        && !bothWords;
  }

  private boolean isKnownPart(String part) {
    return part.length() >= MIN_PART && known.contains(lower(part));
  }

  private static boolean isCapitals(String word) {
    return word.codePoints().allMatch(Character::isUpperCase);
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
