package io.annotative.internal.store.invert;

import io.annotative.internal.Values;
import io.annotative.internal.store.segment.Bytes;
import io.annotative.internal.text.FeatureKey;
import io.annotative.internal.text.RecordData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * Words, marks and annotations of some records, copied out so that another thread can invert them.
 * Addresses count from the start of the buffer. It is reused, and belongs to one thread at a time.
 */
final class Batch {
  /** Enough to make the hand-over cheap, and little enough to stay in the processor's cache. */
  private static final int CAPACITY = 1 << 14;

  /** In place of the end of an annotation's text: it has none that is worth noting. */
  static final int NO_TEXT = -1;

  /** Likewise: its text is that of the annotation before. */
  static final int SAME_TEXT = -2;

  // Word i is terms from termEnds[i] to termEnds[i + 1].
  byte[] terms = BytesRef.EMPTY_BYTES;
  int[] termEnds = new int[1];
  int[] wordAddresses = IntsRef.EMPTY_INTS;
  int words;

  int[] markStarts = IntsRef.EMPTY_INTS;
  int[] markEnds = IntsRef.EMPTY_INTS;
  int marks;

  // The texts of the annotations follow each other in texts, each after its notation's code.
  final List<BytesRef> names = new ArrayList<>();
  int[] nameIds = IntsRef.EMPTY_INTS;
  int[] starts = IntsRef.EMPTY_INTS;
  int[] ends = IntsRef.EMPTY_INTS;
  byte[] kinds = BytesRef.EMPTY_BYTES;
  long[] values = LongsRef.EMPTY_LONGS;
  int[] textEnds = IntsRef.EMPTY_INTS;
  final Bytes texts = new Bytes(0);
  int annotations;

  /** Stands for this filling in a {@link FeatureKey}. */
  private Object identity = new Object();

  void clear() {
    words = marks = annotations = 0;
    names.clear();
    texts.clear();
    identity = new Object();
  }

  boolean isFull() {
    return Math.max(words, Math.max(marks, annotations)) == CAPACITY;
  }

  long ramBytesUsed() {
    return terms.length
        + 8L * (wordAddresses.length + markStarts.length)
        + 25L * starts.length
        + texts.array().length;
  }

  /** Copies as many words as fit, from {@code first} on, and returns where it stopped. */
  int addWords(RecordData record, int first, int offset) {
    int count = Math.min(record.words - first, CAPACITY - words);
    if (words + count > wordAddresses.length) {
      wordAddresses = ArrayUtil.grow(wordAddresses, words + count);
      termEnds = Arrays.copyOf(termEnds, wordAddresses.length + 1);
    }
    int from = record.termEnds[first];
    int length = record.termEnds[first + count] - from;
    int at = termEnds[words];
    terms = ArrayUtil.grow(terms, at + length);
    System.arraycopy(record.termBytes, from, terms, at, length);
    copy(record.termEnds, first + 1, termEnds, words + 1, count, at - from);
    copy(record.wordAddresses, first, wordAddresses, words, count, offset);
    words += count;
    return first + count;
  }

  /** As {@link #addWords}, for the runs of marks. */
  int addMarks(RecordData record, int first, int offset) {
    int count = Math.min(record.markRuns - first, CAPACITY - marks);
    markStarts = ArrayUtil.grow(markStarts, marks + count);
    markEnds = ArrayUtil.grow(markEnds, marks + count);
    copy(record.markStarts, first, markStarts, marks, count, offset);
    copy(record.markEnds, first, markEnds, marks, count, offset);
    marks += count;
    return first + count;
  }

  /** As {@link #addWords}, for the annotations. */
  int addAnnotations(RecordData record, int first, int offset) {
    int count = Math.min(record.annotations - first, CAPACITY - annotations);
    if (annotations + count > starts.length) {
      starts = ArrayUtil.grow(starts, annotations + count);
      ends = Arrays.copyOf(ends, starts.length);
      kinds = Arrays.copyOf(kinds, starts.length);
      values = Arrays.copyOf(values, starts.length);
      nameIds = Arrays.copyOf(nameIds, starts.length);
      textEnds = Arrays.copyOf(textEnds, starts.length);
    }
    for (int i = first; i < first + count; i++) {
      int at = annotations++;
      int start = record.starts[i];
      int end = record.ends[i];
      byte kind = record.kinds[i];
      nameIds[at] = nameId(record.keys[i]);
      starts[at] = offset + start;
      ends[at] = offset + end;
      kinds[at] = kind;
      values[at] = kind == RecordData.LINK ? offset + record.values[i] : record.values[i];
      // One span often comes under several names in a row; its text is looked up once.
      boolean same = i > first && start == record.starts[i - 1] && end == record.ends[i - 1];
      textEnds[at] = same ? SAME_TEXT : addText(record, start, end, kind);
    }
    return first + count;
  }

  private int addText(RecordData record, int start, int end, byte kind) {
    int from = record.tokenStarts[start];
    int length = record.tokenEnds[end] - from;
    // Measurements seldom repeat and are seldom grouped.
    if (length > ShortTexts.MAX_BYTES || kind == Values.DOUBLE) {
      return NO_TEXT;
    }
    texts.writeByte((byte) record.notation.code);
    texts.writeBytes(record.bytes, from, length);
    return texts.length();
  }

  @SuppressWarnings("ReferenceEquality")
  private int nameId(FeatureKey key) {
    if (key.owner != identity) {
      key.owner = identity;
      key.slot = names.size();
      names.add(key.bytes());
    }
    return key.slot;
  }

  private static void copy(int[] source, int from, int[] target, int to, int count, int added) {
    for (int i = 0; i < count; i++) {
      target[to + i] = source[from + i] + added;
    }
  }
}
