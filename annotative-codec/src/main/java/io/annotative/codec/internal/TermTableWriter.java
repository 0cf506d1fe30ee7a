package io.annotative.codec.internal;

import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * Writes a field's {@link TermTable}: each entry after its term's list, and the rest at the end.
 */
final class TermTableWriter {
  /** Rarer terms are most of a dictionary and few of the words in queries. */
  private static final int MIN_OCCURRENCES = 4;

  private static final int FILTER_BITS_PER_TERM = 10;

  /** These bound the writer's heap at about 60 MB. With more terms, a field gets no filter. */
  private static final int MAX_TERMS = 1 << 23;

  private static final int MAX_ENTRIES = 1 << 20;

  private final PageWriter out;
  private int[] hashes = IntsRef.EMPTY_INTS;
  private long terms;
  private int[] entryHashes = IntsRef.EMPTY_INTS;
  private long[] entryPositions = LongsRef.EMPTY_LONGS;
  private int entries;

  TermTableWriter(PageWriter out) {
    this.out = out;
  }

  void add(BytesRef term, ListTermState state) throws IOException {
    int hash = TermTable.hash(term);
    if (terms < MAX_TERMS) {
      hashes = ArrayUtil.grow(hashes, (int) terms + 1);
      hashes[(int) terms] = hash;
    }
    terms++;
    // Once half the room is gone, the rest is kept for the terms that matter most.
    int least = entries < MAX_ENTRIES / 2 ? MIN_OCCURRENCES : 64 * MIN_OCCURRENCES;
    if (state.totalTermFreq < least
        || term.length > TermTable.MAX_TERM_BYTES
        || entries == MAX_ENTRIES) {
      return;
    }
    long position = out.position();
    entryHashes = ArrayUtil.grow(entryHashes, entries + 1);
    entryPositions = ArrayUtil.grow(entryPositions, entries + 1);
    entryHashes[entries] = hash;
    entryPositions[entries++] = position;
    out.writeByte((byte) term.length);
    out.writeBytes(term.bytes, term.offset, term.length);
    out.writeVInt(state.docFreq);
    out.writeVLong(state.totalTermFreq - state.docFreq);
    out.writeVLong(position - state.position);
    out.writeVLong(state.form == ListTermState.LIST_AND_STOCK ? state.documentsPosition + 1 : 0);
  }

  TermTable finish() throws IOException {
    int words = terms > MAX_TERMS ? 0 : (int) (1 + terms * FILTER_BITS_PER_TERM / Long.SIZE);
    TermTable table = new TermTable(out.position(), 1 + entries + entries / 3, words);
    long[] slots = new long[table.slots() + TermTable.MAX_PROBES];
    for (int i = 0; i < entries; i++) {
      int at = TermTable.scale(entryHashes[i], table.slots());
      for (int last = at + TermTable.MAX_PROBES; at <= last; at++) {
        if (slots[at] == 0) {
          slots[at] = (entryPositions[i] << 16) | (char) entryHashes[i];
          break;
        }
      }
    }
    long[] filter = new long[words];
    for (int i = 0; words > 0 && i < terms; i++) {
      filter[TermTable.scale(hashes[i], words)] |= TermTable.filterBits(hashes[i]);
    }
    for (long[] part : List.of(slots, filter)) {
      for (long word : part) {
        out.writeLong(word);
      }
    }
    return table;
  }
}
