package io.annotative.queries.internal.late;

import java.io.IOException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one layer's values in a segment. Lucene does not say which documents an update has
 * changed, so they are found by comparing with this. It is immutable.
 */
final class LayerValues {
  private static final int PAGE = 1 << 10;

  /** The value of the page's document i lies from {@code offsets[i]} up to the next offset. */
  private static final class Page {
    final byte[] bytes;
    final int[] offsets;

    Page(byte[] bytes, int[] offsets) {
      this.bytes = bytes;
      this.offsets = offsets;
    }
  }

  private static final Page BLANK = new Page(BytesRef.EMPTY_BYTES, new int[PAGE + 1]);

  private final Page[] pages;

  /** Reads all of a new iterator. */
  LayerValues(BinaryDocValues values, int maxDoc) throws IOException {
    pages = new Page[(maxDoc + PAGE - 1) / PAGE];
    Arrays.fill(pages, BLANK);
    BytesRefBuilder bytes = new BytesRefBuilder();
    for (int next = values.nextDoc(); next < maxDoc; bytes.clear()) {
      int page = next / PAGE;
      int[] offsets = new int[PAGE + 1];
      for (int i = 0; i < PAGE; i++) {
        if (next - page * PAGE == i && next < maxDoc) {
          bytes.append(values.binaryValue());
          next = values.nextDoc();
        }
        offsets[i + 1] = bytes.length();
      }
      pages[page] = new Page(ArrayUtil.copyOfSubArray(bytes.bytes(), 0, bytes.length()), offsets);
    }
  }

  /** Returns a document's value, which is empty if it has none. */
  BytesRef get(int doc) {
    Page page = pages[doc / PAGE];
    int from = page.offsets[doc % PAGE];
    return new BytesRef(page.bytes, from, page.offsets[doc % PAGE + 1] - from);
  }

  /**
   * Returns the values of a new iterator that differ from these, with an empty one for each that is
   * gone, or null if there are more than {@code most}.
   */
  @Nullable NavigableMap<Integer, BytesRef> changesIn(BinaryDocValues values, int most)
      throws IOException {
    NavigableMap<Integer, BytesRef> changes = new TreeMap<>();
    BytesRef none = new BytesRef();
    int next = values.nextDoc();
    for (int number = 0; number < pages.length; number++) {
      Page page = pages[number];
      if (page.bytes.length == 0 && next / PAGE > number) {
        continue;
      }
      for (int i = 0, doc = number * PAGE; i < PAGE; i++, doc++) {
        BytesRef now = doc == next ? values.binaryValue() : none;
        int end = now.offset + now.length;
        if (!Arrays.equals(
            page.bytes, page.offsets[i], page.offsets[i + 1], now.bytes, now.offset, end)) {
          changes.put(doc, BytesRef.deepCopyOf(now));
        }
        if (doc == next) {
          next = values.nextDoc();
        }
      }
      if (changes.size() > most) {
        return null;
      }
    }
    return changes;
  }
}
