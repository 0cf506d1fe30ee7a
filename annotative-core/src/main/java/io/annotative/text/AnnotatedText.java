package io.annotative.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.internal.Compounds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.util.ArrayUtil;

/**
 * One record: its text, the addresses that the text takes, and its annotations.
 *
 * <p>Addresses count from 0 within the record; an index moves them to their final place. Text is
 * appended left to right, and each word is annotated with itself as it comes. Other annotations may
 * be given in any order, and spans of one feature that nest are all kept.
 *
 * <pre>{@code
 * AnnotatedText record = new AnnotatedText().appendText("Call me Ishmael.");
 * record.annotate("<PER>", 2, 2).annotate(":", 0, record.size() - 1);
 * }</pre>
 *
 * <p>Loaders annotate each whole record with {@code :}, and nothing does so for you here. Do it if
 * the record is to be ranked, found or erased as a whole.
 *
 * <p>An instance belongs to one thread. It can be {@linkplain #reset reused}, which spares a loader
 * nearly all allocation.
 */
public final class AnnotatedText {
  /** The most bytes, in UTF-8 with escapes, that one record's text may have. */
  public static final int MAX_BYTES = RecordData.MAX_BYTES;

  private final Words words;
  private final boolean builtIn;
  private final RecordData data = new RecordData();
  private char[] chars = new char[64];

  /** Starts an empty plain-text record with the standard words. */
  public AnnotatedText() {
    this(Words.standard());
  }

  /** Starts an empty plain-text record. {@code words} must be those of the index it goes to. */
  public AnnotatedText(Words words) {
    this.words = words;
    this.builtIn = words.isBuiltIn();
  }

  /** Empties the record and sets the syntax of the next one. */
  public AnnotatedText reset(Syntax syntax) {
    data.reset(
        switch (syntax) {
          case PLAIN -> Notation.PLAIN;
          case JSON -> Notation.JSON;
          case ROW -> Notation.ROW;
          case MARKUP -> Notation.MARKUP;
        });
    return this;
  }

  /** Returns how this record splits and folds its text. */
  public Words words() {
    return words;
  }

  /** Returns the number of addresses so far, which is also the next token's address. */
  public int size() {
    return data.tokens;
  }

  /**
   * Appends text as a reader sees it; it is escaped as the syntax needs. Each word takes an
   * address. A word never continues from one call into the next.
   */
  public AnnotatedText appendText(CharSequence text) {
    String string = text.toString();
    chars = ArrayUtil.grow(chars, string.length());
    string.getChars(0, string.length(), chars, 0);
    return appendText(chars, 0, string.length());
  }

  /** As {@link #appendText(CharSequence)}. */
  public AnnotatedText appendText(char[] text, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, text.length);
    int end = offset + length;
    int done = builtIn ? data.appendAscii(text, offset, end, Words.MAX_LENGTH) : offset;
    while (done < end) {
      int stop = builtIn ? nextAsciiWord(text, done + 1, end) : end;
      tokenize(new String(text, done, stop - done));
      done = data.appendAscii(text, stop, end, Words.MAX_LENGTH);
    }
    return this;
  }

  /** Returns the next space with ASCII after it: no built-in word, or mark, reaches across one. */
  private static int nextAsciiWord(char[] text, int from, int end) {
    for (int at = from; at + 1 < end; at++) {
      if (text[at] == ' ' && text[at + 1] < 0x80) {
        return at;
      }
    }
    return end;
  }

  private void tokenize(String text) {
    int[] written = {0};
    words
        .tokenizer()
        .tokenize(
            text,
            (from, to) -> {
              if (from < written[0] || to <= from || to > text.length()) {
                throw new IllegalStateException(
                    "tokenizer " + words.tokenizer().name() + " gave words out of order");
              }
              data.write(text, written[0], from, true);
              int start = data.length;
              data.write(text, from, to, true);
              data.addWord(data.addToken(start), words.feature(text.substring(from, to)));
              written[0] = to;
            });
    data.write(text, written[0], text.length(), true);
  }

  /**
   * Appends text that takes exactly one address, whatever it holds. The address is annotated with
   * each word in it and, if that is something else, with the whole text folded as a word. That is
   * left out under the {@linkplain Words#unicode Unicode words}, and wherever it has one of {@code
   * < > : = @ / #}, so that text does not pass for a feature. A phrase matches a token of several
   * words only as a whole.
   */
  public AnnotatedText appendToken(String text) {
    int start = data.length;
    data.write(text, 0, text.length(), true);
    return describeToken(data.addToken(start), text);
  }

  /** Gives the latest token, which the caller has stored, the features of {@link #appendToken}. */
  @Internal
  public AnnotatedText describeToken(int address, String text) {
    List<String> split = words.split(text);
    Set<String> features = new LinkedHashSet<>(split);
    if (split.isEmpty()) {
      data.addMark(address);
    } else if (split.size() > 1) {
      annotate(Compounds.ANY, address, address);
      if (split.size() <= Compounds.MAX_WORDS) {
        annotate(Compounds.feature(split), address, address);
      }
    }
    if (!words.isUnicode() && !text.isBlank() && text.indexOf('\0') < 0) {
      String whole = words.feature(text);
      if (!FeatureNames.hasSign(whole)) {
        features.add(whole);
      }
    }
    for (String feature : features) {
      data.addWord(address, feature);
    }
    return this;
  }

  /** Appends a structural character, unescaped. It takes an address and is not a word. */
  public AnnotatedText appendMark(char mark) {
    if (mark >= 0x80) {
      return appendMark(String.valueOf(mark));
    }
    data.appendMark((byte) mark);
    return this;
  }

  /** Appends structure, unescaped, that takes one address and is not a word. It may be empty. */
  public AnnotatedText appendMark(CharSequence mark) {
    int start = data.length;
    data.write(mark, 0, mark.length(), false);
    data.addMark(data.addToken(start));
    return this;
  }

  /** Appends structure, unescaped, that takes no address. */
  public AnnotatedText appendFiller(CharSequence filler) {
    data.write(filler, 0, filler.length(), false);
    return this;
  }

  /** Annotates the addresses from {@code start} to {@code end}, which must already exist. */
  public AnnotatedText annotate(String feature, int start, int end) {
    data.annotate(feature, start, end, Values.NONE, 0);
    return this;
  }

  /** As {@link #annotate(String, int, int)}, with a value. */
  public AnnotatedText annotate(String feature, int start, int end, Value value) {
    data.annotate(feature, start, end, value.kind(), value.bits());
    return this;
  }

  /** Annotates with a link: a value that is an address of this record, and moves with it. */
  public AnnotatedText link(String feature, int start, int end, int target) {
    data.checkInterval(target, target);
    data.annotate(feature, start, end, RecordData.LINK, target);
    return this;
  }

  /** Returns the text as it is stored, with its structure and escapes. */
  @Override
  public String toString() {
    return new String(data.bytes, 0, data.length, UTF_8);
  }

  /** Returns the columns that an index reads. */
  @Internal
  public RecordData data() {
    return data;
  }
}
