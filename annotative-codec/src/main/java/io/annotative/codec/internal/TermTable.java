package io.annotative.codec.internal;

import io.annotative.internal.io.PageFile;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Finds a field's commoner terms with two reads of the file, where a walk through Lucene's
 * dictionary takes many, and rules out nearly all absent terms with one more. It may be shared
 * between threads.
 *
 * <pre>
 * Entry  = byte size, the term, vInt documents, vLong occurrences - documents,
 *          vLong bytes back to the list, vLong position in .doc + 1, or 0
 * Slots  = long per slot: 0, or the position of an Entry &lt;&lt; 16 | the low half of its hash
 * Filter = long per word: for each term of the field, five bits of one word are set
 * </pre>
 *
 * <p>A term's home is slot {@code hash * slots >> 32}. It lies there or in one of the next {@link
 * #MAX_PROBES}, with no empty slot between, or else only in the dictionary.
 *
 * @param position where Slots begins; Filter follows it
 * @param slots the number of homes, after which there are {@link #MAX_PROBES} more slots
 * @param words the size of Filter, or 0 if there is none
 */
record TermTable(long position, int slots, int words) {
  static final int MAX_TERM_BYTES = 64;
  static final int MAX_PROBES = 32;

  /** An entry's bytes beside its term. */
  static final int MAX_NUMBER_BYTES = 1 + 5 + 3 * 9;

  static int hash(BytesRef term) {
    return StringHelper.murmurhash3_x86_32(term, 0);
  }

  static int scale(int hash, int size) {
    return (int) (((hash & 0xFFFFFFFFL) * size) >>> 32);
  }

  static long filterBits(int hash) {
    long mixed = hash * 0x9E3779B97F4A7C15L;
    return (1L << (mixed >>> 58))
        | (1L << (mixed >>> 52))
        | (1L << (mixed >>> 46))
        | (1L << (mixed >>> 40))
        | (1L << (mixed >>> 34));
  }

  /**
   * Fills {@code into} and returns true if the table has the term. {@code room} holds any entry.
   */
  boolean find(PageFile.Reader file, BytesRef term, int hash, byte[] room, ListTermState into)
      throws IOException {
    long at = position + (long) Long.BYTES * scale(hash, slots);
    for (int probes = 0;
        probes <= MAX_PROBES && term.length <= MAX_TERM_BYTES;
        probes++, at += Long.BYTES) {
      long slot = file.readLong(at);
      if (slot == 0) {
        break;
      }
      if ((char) slot == (char) hash && read(file, slot >>> 16, term, room, into)) {
        return true;
      }
    }
    return false;
  }

  /** The slots follow every entry, so there are always enough bytes to read. */
  private static boolean read(
      PageFile.Reader file, long entry, BytesRef term, byte[] room, ListTermState into)
      throws IOException {
    file.read(entry, room, 0, term.length + MAX_NUMBER_BYTES);
    if (room[0] != term.length
        || !Arrays.equals(
            room, 1, 1 + term.length, term.bytes, term.offset, term.offset + term.length)) {
      return false;
    }
    ByteArrayDataInput in = new ByteArrayDataInput(room, 1 + term.length, MAX_NUMBER_BYTES);
    into.docFreq = in.readVInt();
    into.totalTermFreq = into.docFreq + in.readVLong();
    into.position = entry - in.readVLong();
    into.documentsPosition = in.readVLong() - 1;
    into.form = into.documentsPosition < 0 ? ListTermState.LIST : ListTermState.LIST_AND_STOCK;
    return true;
  }

  /**
   * Tells whether the field may have a term with this hash. About one absent term in fifty passes.
   */
  boolean mayHave(PageFile.Reader file, int hash) throws IOException {
    long bits = filterBits(hash);
    long word = (long) slots + MAX_PROBES + scale(hash, words);
    return words == 0 || (file.readLong(position + Long.BYTES * word) & bits) == bits;
  }
}
