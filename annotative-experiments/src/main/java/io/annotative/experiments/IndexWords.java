package io.annotative.experiments;

import io.annotative.rank.TermExtractor;
import io.annotative.text.Words;
import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prepares text for an analyzer, so that its terms agree with the words of an index. */
final class IndexWords {
  private static final char SOFT_HYPHEN = 0xAD;

  /** Before it come the modifier letters of phonetic spelling, which are of no script. */
  private static final char FIRST_COMBINING_MARK = 0x300;

  /** Ligatures and the forms of other widths start here. */
  private static final char FIRST_PRESENTATION_FORM = 0xFB00;

  private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|[\\\\bfnrt])");

  private final String text;
  private final StringBuilder prepared;
  private int done;

  /** The last word, if it was counted here and not by the analyzer; else empty. */
  private String previous = "";

  private IndexWords(String text) {
    this.text = text;
    this.prepared = new StringBuilder(text.length());
  }

  /**
   * The text of an object, an array or a row is JSON, in which an escape would run into the next
   * word. Returns such a text with its escapes decoded, and any other as it is.
   */
  static String unescaped(String text) {
    boolean json =
        (text.startsWith("{\"") && text.endsWith("}"))
            || (text.startsWith("[") && text.endsWith("]"));
    if (!json || text.indexOf('\\') < 0) {
      return text;
    }
    return JSON_ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                escape.group(1).length() == 1
                    ? " "
                    : Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1).substring(1), 16))));
  }

  /** Tells whether a text is printable ASCII, which is left to the analyzer. */
  static boolean isPlain(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c > '~' || (c < ' ' && !Character.isWhitespace(c))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Counts terms for English analysis. Words in Latin or Greek letters are folded and stay in their
   * place, so the analyzer still decides on {@code café's} and {@code 2.5μm}. Any other word is a
   * term as the index has it. So is each pair of those that touch: where words are single
   * characters, that puts the units with the query's characters in order first.
   */
  static Map<String, Float> count(String text, Words words, TermExtractor english) {
    Map<String, Float> counts = new HashMap<>();
    IndexWords reader = new IndexWords(text);
    words.tokenizer().tokenize(text, (from, to) -> reader.fold(from, to, words, counts));
    english.extract(reader.finish()).forEach((term, n) -> counts.merge(term, n, Float::sum));
    return counts;
  }

  /**
   * Returns the text without what hides its words from a language's analyzer. Case, accents and
   * runs without spaces stay, since the analyzer knows them better.
   */
  static String tidy(String text, Words words) {
    IndexWords reader = new IndexWords(text);
    words.tokenizer().tokenize(text, reader::tidy);
    return reader.finish();
  }

  private void tidy(int from, int to) {
    copyGap(from);
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c >= FIRST_PRESENTATION_FORM) {
        prepared.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
      } else if (c != SOFT_HYPHEN) {
        prepared.append(c);
      }
    }
    done = to;
  }

  private void fold(int from, int to, Words words, Map<String, Float> counts) {
    boolean touches = from == done;
    copyGap(from);
    done = to;
    String word = text.substring(from, to);
    boolean plain = isPlain(word);
    String feature = plain ? word : words.feature(word);
    if (plain || feature.codePoints().allMatch(IndexWords::occursInEnglish)) {
      prepared.append(touches ? " " : "").append(feature);
      previous = "";
      return;
    }
    prepared.append(' ');
    counts.merge(feature, 1f, Float::sum);
    if (touches && !previous.isEmpty()) {
      counts.merge(previous + feature, 1f, Float::sum);
    }
    previous = feature;
  }

  private static boolean occursInEnglish(int c) {
    return switch (UnicodeScript.of(c)) {
      case LATIN, GREEK, INHERITED -> true;
      default -> c < FIRST_COMBINING_MARK;
    };
  }

  /**
   * Copies what lies before the next word. Letters there are no word to the index, as those of a
   * colour code are not, and the analyzer would join an invisible character to the word before it.
   */
  private void copyGap(int end) {
    for (int at = done; at < end; at++) {
      char c = text.charAt(at);
      boolean clings = at == done && Character.getType(c) == Character.FORMAT;
      prepared.append(clings || Character.isLetterOrDigit(c) ? ' ' : c);
    }
  }

  private String finish() {
    copyGap(text.length());
    return prepared.toString();
  }
}
