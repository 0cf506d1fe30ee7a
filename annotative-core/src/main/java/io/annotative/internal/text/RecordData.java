package io.annotative.internal.text;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.InPlaceMergeSorter;
import org.apache.lucene.util.UnicodeUtil;
import org.jspecify.annotations.Nullable;

/**
 * One record as columns. Index writers call {@link #seal} and then read the public fields, which
 * they must not change.
 */
public final class RecordData {
  public static final int MAX_BYTES = 1 << 30;

  /** A kind beside those of {@link Values}: an integer that is an address in this record. */
  public static final byte LINK = 3;

  private static final int MAX_CACHED_NAMES = 1 << 16;

  /** For an ASCII letter or digit its lower case, and for any other ASCII character zero. */
  private static final byte[] FOLDED = new byte[128];

  static {
    for (int c = 0; c < 128; c++) {
      FOLDED[c] = Character.isLetterOrDigit(c) ? (byte) Character.toLowerCase(c) : 0;
    }
  }

  public Notation notation = Notation.PLAIN;

  /** Whether all the text took the ASCII path unescaped, under the built-in words. */
  private boolean simple = true;

  private boolean compactJson;

  // The stored text, in UTF-8.
  public byte[] bytes = new byte[256];
  public int length;

  // Token i is the bytes from tokenStarts[i] up to tokenEnds[i].
  public int[] tokenStarts = new int[64];
  public int[] tokenEnds = new int[64];
  public int tokens;

  // Word i sits at wordAddresses[i]; its feature is termBytes from termEnds[i] to termEnds[i + 1].
  public int[] wordAddresses = new int[64];
  public int[] termEnds = new int[65];
  public byte[] termBytes = new byte[256];
  public int words;

  // Maximal runs of addresses that are not words: the list FeatureNames.MARKS.
  public int[] markStarts = new int[64];
  public int[] markEnds = new int[64];
  public int markRuns;

  // Annotations. Once sealed they are ordered by end, inner first; those of one key never nest.
  public FeatureKey[] keys = new FeatureKey[64];
  public int[] starts = new int[64];
  public int[] ends = new int[64];
  public byte[] kinds = new byte[64];
  public long[] values = new long[64];
  public int annotations;

  private final Map<String, FeatureKey> keysByName = new HashMap<>(128);
  private final @Nullable FeatureKey[] recentKeys = new FeatureKey[256];
  private boolean ordered = true;
  private boolean sealed;
  private long pass;

  public void reset(Notation notation) {
    this.notation = notation;
    length = tokens = words = markRuns = annotations = 0;
    ordered = true;
    sealed = compactJson = false;
    simple = true;
    forgetManyKeys();
  }

  private void forgetManyKeys() {
    if (keysByName.size() > MAX_CACHED_NAMES) {
      keysByName.clear();
      Arrays.fill(recentKeys, null);
    }
  }

  /**
   * Appends text under the built-in rules for as long as it is ASCII, and returns the index from
   * which the general tokenizer must go on. This is the loaders' inner loop.
   */
  public int appendAscii(char[] text, int from, int to, int maxWordLength) {
    reserveBytes(to - from);
    reserveTermBytes(to - from);
    int at = from;
    while (at < to) {
      char c = text[at];
      if (c >= 0x80) {
        return at;
      }
      if (FOLDED[c] == 0) {
        if (c == TerminalCodes.ESCAPE || (at + 1 < to && text[at + 1] >= 0x80)) {
          return at; // It may start a colour code, or carry a combining mark.
        }
        String escape = c == ' ' ? null : notation.escape(c);
        if (escape == null) {
          bytes[length++] = (byte) c;
        } else {
          write(escape, 0, escape.length(), false);
          reserveBytes(to - at);
        }
        at++;
        continue;
      }
      int first = at;
      int out = length;
      int term = termEnds[words];
      do {
        bytes[out++] = (byte) c;
        termBytes[term++] = FOLDED[c];
        c = ++at < to ? text[at] : ' ';
      } while (c < 0x80 && FOLDED[c] != 0);
      if (c >= 0x80 || c == TerminalCodes.ESCAPE || at - first > maxWordLength) {
        return first;
      }
      int start = length;
      length = out;
      endWord(addToken(start), term);
    }
    return to;
  }

  /**
   * Promises that the record is one whole JSON value, with the marks that the JSON loader gives.
   */
  public void promiseCompactJson() {
    compactJson = true;
  }

  /**
   * Tells whether {@link TokenScanner} is sure to find these tokens, so that it need not be tried.
   */
  boolean isPredictable() {
    return compactJson && simple;
  }

  /** Appends characters in UTF-8. A lone surrogate survives as an escape in JSON alone. */
  public void write(CharSequence text, int from, int to, boolean escaped) {
    simple = false;
    for (int at = from; at < to; at++) {
      reserveBytes(6);
      char c = text.charAt(at);
      if (c < 0x80) {
        String escape = escaped ? notation.escape(c) : null;
        if (escape == null) {
          bytes[length++] = (byte) c;
        } else {
          write(escape, 0, escape.length(), false);
        }
        continue;
      }
      boolean pair = at + 1 < to && Character.isSurrogatePair(c, text.charAt(at + 1));
      if (!pair && Character.isSurrogate(c) && notation.isJson()) {
        write(Notation.unicodeEscape(c), 0, 6, false);
      } else {
        length = UnicodeUtil.UTF16toUTF8(text, at, pair ? 2 : 1, bytes, length);
        at += pair ? 1 : 0;
      }
    }
  }

  public void appendMark(byte mark) {
    int at = length;
    int address = tokens;
    if (at == bytes.length || address == tokenStarts.length) {
      reserveBytes(1);
      bytes[length++] = mark;
      addMark(addToken(at));
      return;
    }
    // Half of a JSON record's tokens come this way, so the usual case checks its room once.
    bytes[at] = mark;
    length = at + 1;
    tokenStarts[address] = at;
    tokenEnds[address] = at + 1;
    tokens = address + 1;
    addMark(address);
  }

  /** Makes the bytes from {@code start} on a token, and returns its address. */
  public int addToken(int start) {
    if (tokens == tokenStarts.length) {
      tokenStarts = Arrays.copyOf(tokenStarts, roomFor(tokenStarts.length));
      tokenEnds = Arrays.copyOf(tokenEnds, tokenStarts.length);
    }
    tokenStarts[tokens] = start;
    tokenEnds[tokens] = length;
    return tokens++;
  }

  public void addWord(int address, String feature) {
    int term = termEnds[words];
    reserveTermBytes(UnicodeUtil.maxUTF8Length(feature.length()));
    endWord(address, UnicodeUtil.UTF16toUTF8(feature, 0, feature.length(), termBytes, term));
  }

  private void endWord(int address, int termEnd) {
    if (words == wordAddresses.length) {
      wordAddresses = Arrays.copyOf(wordAddresses, roomFor(wordAddresses.length));
      termEnds = Arrays.copyOf(termEnds, wordAddresses.length + 1);
    }
    wordAddresses[words++] = address;
    termEnds[words] = termEnd;
  }

  public void addMark(int address) {
    if (markRuns > 0 && markEnds[markRuns - 1] == address - 1) {
      markEnds[markRuns - 1] = address;
      return;
    }
    if (markRuns == markStarts.length) {
      markStarts = Arrays.copyOf(markStarts, roomFor(markStarts.length));
      markEnds = Arrays.copyOf(markEnds, markStarts.length);
    }
    markStarts[markRuns] = address;
    markEnds[markRuns++] = address;
  }

  public void checkInterval(int start, int end) {
    if (start < 0 || end < start || end >= tokens) {
      throw new IllegalArgumentException(
          "[" + start + ", " + end + "] is no interval in a record of " + tokens + " addresses");
    }
  }

  public void annotate(String feature, int start, int end, byte kind, long value) {
    checkInterval(start, end);
    if (sealed) {
      throw new IllegalStateException("the record has been added to an index; reset it first");
    }
    FeatureKey key = key(feature);
    if (annotations == keys.length) {
      keys = Arrays.copyOf(keys, roomFor(keys.length));
      starts = Arrays.copyOf(starts, keys.length);
      ends = Arrays.copyOf(ends, keys.length);
      kinds = Arrays.copyOf(kinds, keys.length);
      values = Arrays.copyOf(values, keys.length);
    }
    int i = annotations++;
    ordered &= i == 0 || ends[i - 1] < end || (ends[i - 1] == end && starts[i - 1] >= start);
    keys[i] = key;
    starts[i] = start;
    ends[i] = end;
    kinds[i] = kind;
    values[i] = value;
  }

  /** A loader passes the same few strings again and again, so they are first sought by identity. */
  @SuppressWarnings("ReferenceEquality")
  private FeatureKey key(String feature) {
    int slot = feature.hashCode() & (recentKeys.length - 1);
    FeatureKey key = recentKeys[slot];
    if (key == null || key.name != feature) {
      key =
          keysByName.computeIfAbsent(feature, name -> new FeatureKey(FeatureNames.check(name), 0));
      recentKeys[slot] = key;
    }
    return key;
  }

  /** Orders the annotations and spreads those that nest over levels. It may be called again. */
  public RecordData seal() {
    if (!sealed) {
      if (!ordered) {
        new InnerFirst().sort(0, annotations);
      }
      pass++;
      for (int i = 0; i < annotations; i++) {
        FeatureKey level = keys[i].place(pass, starts[i], ends[i]);
        if (level.isFurtherLevel()) {
          keys[i] = level;
        }
      }
      sealed = true;
      forgetManyKeys();
    }
    return this;
  }

  /**
   * Returns how many addresses the record occupies in an index: its tokens and, unless it ends in a
   * mark, an empty one that keeps a phrase from running into the next record.
   */
  public int extent() {
    return markRuns > 0 && markEnds[markRuns - 1] == tokens - 1 ? tokens : tokens + 1;
  }

  private void reserveBytes(int more) {
    if (more > bytes.length - length) {
      if (more > MAX_BYTES - length) {
        throw new IllegalArgumentException("a record is longer than " + MAX_BYTES + " bytes");
      }
      bytes = Arrays.copyOf(bytes, Math.min(roomFor(length + more), MAX_BYTES));
    }
  }

  private void reserveTermBytes(int more) {
    if (more > termBytes.length - termEnds[words]) {
      termBytes = Arrays.copyOf(termBytes, roomFor((long) termEnds[words] + more));
    }
  }

  /**
   * Grows by a third, and at first by more: Lucene's eighth would copy a record of hundreds of
   * megabytes nine times.
   */
  private static int roomFor(long needed) {
    if (needed >= ArrayUtil.MAX_ARRAY_LENGTH) {
      throw new IllegalArgumentException("a record has too many words or annotations");
    }
    return (int)
        Math.min(
            needed + Math.max(needed / 3, Math.min(2 * needed, 512)), ArrayUtil.MAX_ARRAY_LENGTH);
  }

  private final class InnerFirst extends InPlaceMergeSorter {
    @Override
    protected int compare(int i, int j) {
      return ends[i] != ends[j] ? ends[i] - ends[j] : starts[j] - starts[i];
    }

    @Override
    protected void swap(int i, int j) {
      ArrayUtil.swap(keys, i, j);
      int start = starts[i];
      starts[i] = starts[j];
      starts[j] = start;
      int end = ends[i];
      ends[i] = ends[j];
      ends[j] = end;
      byte kind = kinds[i];
      kinds[i] = kinds[j];
      kinds[j] = kind;
      long value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
