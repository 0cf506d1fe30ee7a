package io.annotative.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What the Unicode words need to know of each character, frozen at Unicode 17.0 so that no index
 * depends on its JDK. The table is read on first use, which ASCII text never makes.
 *
 * <pre>
 * Table    = Count, Start*, Property*, Count, Offset*, Count, Folded*, Count, Pair*, Composed*
 * Start    = int, the first code point of a run with one Property
 * Property = int: bits 0-2 the kind, 3-4 the script, 5 it may compose with what precedes it,
 *            8-15 the combining class, 16-31 the number of its folded form, or 0 if it has none
 * Offset   = int, where the folded form with that number ends in Folded
 * Folded   = int, a code point of NFKC case folding, decomposed
 * Pair     = long, two code points that compose, the first in the high half
 * </pre>
 *
 * <p>All are big-endian. The tests' {@code UnicodeTableWriter} makes the file, which never changes.
 */
public final class UnicodeTable {
  /** The resource's name. */
  public static final String FILE = "unicode-17.0.bin";

  // Kinds.
  public static final int OTHER = 0;
  public static final int LETTER = 1;
  public static final int MARK = 2;

  /** With its marks it is a word of its own: an ideograph, a kana, a Thai letter. */
  public static final int ALONE = 3;

  /** It is not seen, as a soft hyphen is not. */
  public static final int INVISIBLE = 4;

  public static final int RAISED_DIGIT = 5;

  // Scripts.
  public static final int LATIN_OR_GREEK = 1 << 3;
  public static final int CYRILLIC = 2 << 3;

  public static final int COMPOSES_BACKWARD = 1 << 5;

  // Hangul composes by arithmetic: a leading consonant, a vowel, and perhaps a trailing consonant.
  private static final int FIRST_SYLLABLE = 0xAC00;
  private static final int FIRST_LEADING = 0x1100;
  private static final int FIRST_VOWEL = 0x1161;
  private static final int BEFORE_TRAILING = 0x11A7;
  private static final int LEADINGS = 19;
  private static final int VOWELS = 21;
  private static final int TRAILINGS = 28;

  private static final UnicodeTable TABLE = read();

  private final int[] starts;
  private final int[] properties;
  private final int[] offsets;
  private final int[] folded;
  private final long[] pairs;
  private final int[] composed;
  private final int[] basicPlane = new int[Character.MIN_SUPPLEMENTARY_CODE_POINT];

  private UnicodeTable(ByteBuffer in) {
    starts = ints(in, in.getInt());
    properties = ints(in, starts.length);
    offsets = ints(in, in.getInt());
    folded = ints(in, in.getInt());
    pairs = new long[in.getInt()];
    in.asLongBuffer().get(pairs);
    composed = ints(in.position(in.position() + Long.BYTES * pairs.length), pairs.length);
    for (int run = 0; starts[run] < basicPlane.length; run++) {
      Arrays.fill(
          basicPlane, starts[run], Math.min(starts[run + 1], basicPlane.length), properties[run]);
    }
  }

  private static int[] ints(ByteBuffer in, int count) {
    int[] read = new int[count];
    in.asIntBuffer().get(read);
    in.position(in.position() + Integer.BYTES * count);
    return read;
  }

  private static UnicodeTable read() {
    try (InputStream in = UnicodeTable.class.getResourceAsStream(FILE)) {
      if (in == null) {
        throw new IllegalStateException("annotative-core has lost its resource " + FILE);
      }
      return new UnicodeTable(ByteBuffer.wrap(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int property(int codePoint) {
    if (codePoint < TABLE.basicPlane.length) {
      return TABLE.basicPlane[codePoint];
    }
    int found = Arrays.binarySearch(TABLE.starts, codePoint);
    return TABLE.properties[found >= 0 ? found : -found - 2];
  }

  public static int kind(int codePoint) {
    return property(codePoint) & 7;
  }

  /** Returns {@link #LATIN_OR_GREEK}, {@link #CYRILLIC} or 0. */
  static int script(int codePoint) {
    return property(codePoint) & (LATIN_OR_GREEK | CYRILLIC);
  }

  static int combiningClass(int codePoint) {
    return (property(codePoint) >>> 8) & 0xFF;
  }

  /** Appends a character's folded form, decomposed. */
  static void fold(int codePoint, StringBuilder out) {
    int form = property(codePoint) >>> 16;
    if (form == 0) {
      out.appendCodePoint(codePoint);
      return;
    }
    for (int i = TABLE.offsets[form - 1]; i < TABLE.offsets[form]; i++) {
      out.appendCodePoint(TABLE.folded[i]);
    }
  }

  /** Returns the character that two compose to, or -1. */
  static int compose(int first, int second) {
    if ((property(second) & COMPOSES_BACKWARD) == 0) {
      return -1;
    }
    int leading = first - FIRST_LEADING;
    int vowel = second - FIRST_VOWEL;
    if (leading >= 0 && leading < LEADINGS && vowel >= 0 && vowel < VOWELS) {
      return FIRST_SYLLABLE + (leading * VOWELS + vowel) * TRAILINGS;
    }
    int syllable = first - FIRST_SYLLABLE;
    int trailing = second - BEFORE_TRAILING;
    if (syllable >= 0 && syllable < LEADINGS * VOWELS * TRAILINGS && syllable % TRAILINGS == 0) {
      return trailing > 0 && trailing < TRAILINGS ? first + trailing : -1;
    }
    int found = Arrays.binarySearch(TABLE.pairs, ((long) first << 32) | second);
    return found < 0 ? -1 : TABLE.composed[found];
  }
}
