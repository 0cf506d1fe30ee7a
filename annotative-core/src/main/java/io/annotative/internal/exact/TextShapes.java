package io.annotative.internal.exact;

import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.util.UnicodeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The <em>shape</em> of a JSON value: what must be added to its folded words to get its exact text,
 * with accents composed. In a Lucene field it is a hidden term at the value's first address.
 *
 * <p>A value is <em>plain</em> if it is just its words, joined by single spaces in a string and by
 * points in a literal (a number, a boolean or null). A literal's minus sign is a mark, and no part
 * of its shape.
 *
 * <table>
 *   <caption>Shapes</caption>
 *   <tr><th>Value<th>Shape
 *   <tr><td>{@code "new york"}, {@code ""}, {@code -1.5}, {@code true}<td>{@link #FOLDED}, which has no term
 *   <tr><td>{@code "NY"}, {@code "C"}, {@code 1E5}<td>{@link #UPPER}
 *   <tr><td>{@code "New York"}<td>{@link #TITLE}
 *   <tr><td>{@code "C#"}, {@code "New york!"}, {@code "McCoy"}, {@code [1]}<td>a pattern: {@code ~U#},
 *       {@code ~T f!}, {@code ~<McCoy>}, {@code ~[f]}
 *   <tr><td>over 64 characters, or with a quote or half a surrogate pair<td>{@code #} and a digest
 * </table>
 *
 * <p>In a pattern {@code f}, {@code U} and {@code T} stand for the next word as it is folded, in
 * upper case and with a capital, {@code <...>} replaces it, a backslash escapes, and all else
 * stands for itself. A value with a pattern or a digest also has the term {@link #IRREGULAR}, so
 * three look-ups show that a value has no shape. These rules are part of the file format.
 */
public final class TextShapes {
  /** What the name of each of these hidden lists starts with. */
  public static final String PREFIX = "\0=";

  /** Lies over each record whose values have their shapes. Elsewhere a lack of one says nothing. */
  public static final String SHAPED = PREFIX;

  /** The shape of a plain value whose words are as they are folded. */
  public static final String FOLDED = "";

  /** The shape of any other plain value in upper case. */
  public static final String UPPER = PREFIX + "U";

  /** The shape of any other plain value whose words each start with their only capital. */
  public static final String TITLE = PREFIX + "T";

  /** Lies beside every shape but those three. It is not a shape itself. */
  public static final String IRREGULAR = PREFIX + "?";

  /** The longest text, in UTF-16 units, that its shape and words give back. */
  public static final int MAX_CHARS = 64;

  private static final String PATTERN = PREFIX + "~";
  private static final String DIGEST = PREFIX + "#";
  private static final int DIGEST_BYTES = 12;
  private static final String CASES = "fUT";
  private static final String SPECIAL = CASES + "<>\\";

  private TextShapes() {}

  /** Tells whether a text, once its accents are composed, is another whose accents are. */
  public static boolean equal(String text, String composed) {
    return text.equals(composed) || compose(text).equals(composed);
  }

  /**
   * Tells whether a hit with this text must have the text's words. Where a quote shows, so may
   * JSON's escapes or a row's keys, and those are no words; nor is what stands for a gap.
   */
  public static boolean showsItsWords(String text) {
    return text.indexOf('"') < 0 && !text.contains(FeatureNames.GAP);
  }

  /** Tells whether a value with this shape has the term {@link #IRREGULAR} too. */
  public static boolean isIrregular(String shape) {
    return shape.length() > UPPER.length();
  }

  /**
   * Returns a value's shape. Two values of one kind have the same text just if they have the same
   * shape and, where the text {@linkplain #showsItsWords shows them}, the same words.
   *
   * @param value a string's content, or a literal without its minus sign
   */
  public static String of(String value, boolean literal, Words words) {
    String text = compose(value);
    if (text.length() > MAX_CHARS || !showsItsWords(text) || !UnicodeUtil.validUTF16String(text)) {
      return digest(text);
    }
    Pattern pattern = new Pattern(text, separator(literal), words);
    words.tokenizer().tokenize(text, pattern::add);
    return pattern.shape();
  }

  /**
   * The inverse of {@link #of}: returns the text of a value with these words, in order, or null if
   * the shape is a digest or is for another number of words.
   */
  public static @Nullable String text(String shape, boolean literal, List<String> features) {
    if (!isIrregular(shape)) {
      char style = shape.equals(FOLDED) ? 'f' : shape.charAt(PREFIX.length());
      StringJoiner text = new StringJoiner(String.valueOf(separator(literal)));
      features.forEach(feature -> text.add(styled(feature, style)));
      return text.toString();
    }
    if (!shape.startsWith(PATTERN)) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    int word = 0;
    for (int at = PATTERN.length(); at < shape.length(); at++) {
      char c = shape.charAt(at);
      if (c == '<') {
        word++;
      } else if (CASES.indexOf(c) >= 0) {
        if (word >= features.size()) {
          return null;
        }
        text.append(styled(features.get(word++), c));
      } else if (c != '>') {
        text.append(c == '\\' ? shape.charAt(++at) : c);
      }
    }
    return word == features.size() ? text.toString() : null;
  }

  private static String compose(String text) {
    return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static char separator(boolean literal) {
    return literal ? '.' : ' ';
  }

  private static String styled(String feature, char style) {
    if (style == 'f') {
      return feature;
    }
    StringBuilder word = new StringBuilder(feature.length());
    for (int at = 0; at < feature.length(); ) {
      int codePoint = feature.codePointAt(at);
      word.appendCodePoint(style == 'U' || at == 0 ? Character.toUpperCase(codePoint) : codePoint);
      at += Character.charCount(codePoint);
    }
    return word.toString();
  }

  /** Digests UTF-16, in which half a surrogate pair is not lost. */
  private static String digest(String text) {
    ByteBuffer units = ByteBuffer.allocate(2 * Math.min(text.length(), 4096));
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      for (int from = 0, to; from < text.length(); from = to) {
        to = Math.min(text.length(), from + units.capacity() / 2);
        units.asCharBuffer().put(text, from, to);
        sha.update(units.array(), 0, 2 * (to - from));
      }
      return DIGEST + Base64.getEncoder().encodeToString(Arrays.copyOf(sha.digest(), DIGEST_BYTES));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  /** Builds a text's pattern word by word, and notes whether a regular shape fits too. */
  private static final class Pattern {
    private final String text;
    private final char separator;
    private final Words words;
    private final boolean foldsToLowerCase;
    private final StringBuilder pattern = new StringBuilder(PATTERN);
    private int done;

    /** Bit i is set while the text is plain, and style i of {@link #CASES} fits every word. */
    private int regular = 7;

    Pattern(String text, char separator, Words words) {
      this.text = text;
      this.separator = separator;
      this.words = words;
      this.foldsToLowerCase = words.isBuiltIn() && isAscii(text) && text.indexOf(0x1B) < 0;
    }

    void add(int from, int to) {
      boolean plain = done == 0 ? from == 0 : from == done + 1 && text.charAt(done) == separator;
      escape(done, from);
      int fitting = foldsToLowerCase ? asciiStyles(from, to) : styles(text.substring(from, to));
      regular &= plain ? fitting : 0;
      if (fitting == 0) {
        pattern.append('<');
        escape(from, to);
        pattern.append('>');
      } else {
        pattern.append(CASES.charAt(Integer.numberOfTrailingZeros(fitting)));
      }
      done = to;
    }

    private int styles(String word) {
      String feature = words.feature(word);
      int fitting = 0;
      for (int i = 0; i < CASES.length(); i++) {
        fitting |= styled(feature, CASES.charAt(i)).equals(word) ? 1 << i : 0;
      }
      return fitting;
    }

    /** As {@link #styles}, without making strings. */
    private int asciiStyles(int from, int to) {
      int fitting = 7;
      for (int at = from; at < to; at++) {
        char c = text.charAt(at);
        if (c >= 'a') {
          fitting &= at == from ? 1 : 5;
        } else if (c >= 'A') {
          fitting &= at == from ? 6 : 2;
        }
      }
      return fitting;
    }

    private void escape(int from, int to) {
      for (int at = from; at < to; at++) {
        char c = text.charAt(at);
        (SPECIAL.indexOf(c) >= 0 ? pattern.append('\\') : pattern).append(c);
      }
    }

    String shape() {
      if (regular != 0 && done == text.length()) {
        return (regular & 1) != 0 ? FOLDED : (regular & 2) != 0 ? UPPER : TITLE;
      }
      escape(done, text.length());
      return pattern.toString();
    }
  }
}
