package io.annotative.internal.invert;

import io.annotative.internal.segment.TextTable;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;

/** Numbers the short texts of a buffer's annotations, from 1. */
final class ShortTexts {
  /** The number of a text that is too long, or that is known in another notation. */
  static final int UNKNOWN = 0;

  /** Room for a name or a label; anything longer seldom repeats. */
  private static final int MAX_BYTES = 64;

  /** A shorter list is grouped quickly enough from its text. */
  private static final int MIN_ANNOTATIONS = 64;

  private final ByteTable table = new ByteTable();
  private final List<Notation> notations = new ArrayList<>();

  /** While a list is being coded: each text's code in it, or 0. */
  private int[] codes = IntsRef.EMPTY_INTS;

  private final List<Integer> used = new ArrayList<>();

  int size() {
    return table.size();
  }

  long ramBytesUsed() {
    return table.ramBytesUsed() + 8L * table.size();
  }

  /** Returns the number of the text of a record's tokens from {@code start} to {@code end}. */
  int add(RecordData record, int start, int end) {
    int from = record.tokenStarts[start];
    int length = record.tokenEnds[end] - from;
    if (length > MAX_BYTES) {
      return UNKNOWN;
    }
    Notation notation = record.notation.isJson() ? Notation.JSON : record.notation;
    int id = table.add(record.bytes, from, length);
    if (id == notations.size()) {
      notations.add(notation);
    }
    return notations.get(id) == notation ? id + 1 : UNKNOWN;
  }

  /**
   * Chooses codes for the texts of one list, and returns the table of them, which is empty if codes
   * would not pay. Until the next call, {@link #code} translates.
   */
  List<String> choose(Postings postings) {
    TextIds ids = postings.texts;
    if (ids == null || postings.count < MIN_ANNOTATIONS || !ids.covers(postings.count)) {
      return List.of();
    }
    codes = ArrayUtil.grow(codes, table.size() + 1);
    used.forEach(id -> codes[id] = 0);
    used.clear();
    for (ByteArrayDataInput in = ids.read(); !in.eof(); ) {
      int id = in.readVInt();
      if (id != UNKNOWN && codes[id] == 0) {
        used.add(id);
        codes[id] = used.size();
      }
    }
    if (used.size() > Math.min(postings.count / 3, TextTable.MAX_CODES - 1)) {
      return List.of();
    }
    List<String> texts = new ArrayList<>(List.of(""));
    BytesRef bytes = new BytesRef();
    for (int id : used) {
      String text = notations.get(id - 1).readable(table.get(id - 1, bytes).utf8ToString());
      codes[id] = TextTable.canHold(text) ? codes[id] : 0;
      texts.add(text);
    }
    return texts;
  }

  int code(int id) {
    return codes[id];
  }
}
