package io.annotative.internal.rank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.plan.ListSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Units' ids, kept in values so that a ranking decompresses no text. Each value holds seven bytes
 * of UTF-8, the last in its lowest byte, below a byte that counts them or is 8 if more follow.
 */
public final class Ids {
  /** The most bytes in an id. */
  public static final int MAX_BYTES = 1024;

  private static final int CHUNK = 7;

  private final ListSource lists;
  private final ModelFeatures features;
  private final List<Cursor> chunks = new ArrayList<>();
  private final long[] starts;

  /** The end of each unit that is sought, or -1 if it is not there. */
  private final long[] ends;

  private final long[] firstChunks;
  private final byte[] bytes = new byte[MAX_BYTES + CHUNK];

  /**
   * Looks up some units.
   *
   * @param count how many units the model has
   */
  public Ids(ListSource lists, ModelFeatures features, long count, Scored sought)
      throws IOException {
    this.lists = lists;
    this.features = features;
    this.starts = sought.starts;
    this.ends = new long[sought.size];
    this.firstChunks = new long[sought.size];
    UnitTable table = UnitTable.of(lists, features.unit(), count, sought.size);
    if (table != null) {
      int[] places = table.ceilings(starts, sought.size);
      for (int i = 0; i < places.length; i++) {
        ends[i] = table.start(places[i]) == starts[i] ? table.end(places[i]) : -1;
        firstChunks[i] = table.value(places[i]);
      }
      return;
    }
    Cursor units = list(features.unit()).cursor(true);
    for (int i = 0; i < sought.size; i++) {
      units.seekStart(starts[i]);
      ends[i] = units.start() == starts[i] ? units.end() : -1;
      firstChunks[i] = units.values[units.index];
    }
  }

  public static long[] encode(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(
          "an id is longer than " + MAX_BYTES + " bytes: " + id.substring(0, 40) + "…");
    }
    long[] values = new long[Math.max(1, (bytes.length + CHUNK - 1) / CHUNK)];
    for (int i = 0; i < bytes.length; i++) {
      values[i / CHUNK] = (values[i / CHUNK] << 8) | (bytes[i] & 0xFF);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] |= (long) Math.min(CHUNK + 1, bytes.length - CHUNK * i) << 56;
    }
    return values;
  }

  /** Returns the end of one of the units sought, or -1 if it is not there. */
  public long end(int index) {
    return ends[index];
  }

  /** Tells whether the first bytes of two units' ids show that they are in this order. */
  public boolean plainlyBefore(int index, int other) {
    return leadingBytes(firstChunks[index]) < leadingBytes(firstChunks[other]);
  }

  private static long leadingBytes(long chunk) {
    return (chunk << (8 * (CHUNK - Math.min(CHUNK, (int) (chunk >>> 56))))) & ((1L << 56) - 1);
  }

  /** Returns the id of a unit that is there. The indexes must increase from call to call. */
  public String id(int index) throws IOException {
    long start = starts[index];
    int length = 0;
    long value = firstChunks[index];
    for (int chunk = 0; ; chunk++) {
      int count = (int) (value >>> 56);
      for (int shift = 8 * (Math.min(CHUNK, count) - 1); shift >= 0; shift -= 8) {
        bytes[length++] = (byte) (value >>> shift);
      }
      if (count <= CHUNK || length >= MAX_BYTES) {
        return new String(bytes, 0, length, UTF_8);
      }
      if (chunk == chunks.size()) {
        chunks.add(list(features.id(chunk + 1)).cursor(true));
      }
      Cursor next = chunks.get(chunk);
      next.seekStart(start);
      value = next.start() == start ? next.values[next.index] : 0;
    }
  }

  private AnnotationList list(String feature) throws IOException {
    AnnotationList list = lists.list(feature);
    return list == null ? new HeapList() : list;
  }
}
