package io.annotative.internal.topk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.plan.ListSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable UnitTable table;
  private final Scored sought;
  private final int[] places;
  private final Cursor units;
  private long start;
  private long end;
  private long firstChunk;
  private final byte[] bytes = new byte[MAX_BYTES + CHUNK];

  /** Prepares to look up some units. */
  public Ids(ListSource lists, ModelFeatures features, Scored sought) throws IOException {
    this.sought = sought;
    this.lists = lists;
    this.features = features;
    AnnotationList all = list(features.unit());
    this.table = UnitTable.of(lists, features.unit(), all, sought.size);
    this.places = table == null ? new int[0] : table.ceilings(sought.starts, sought.size);
    this.units = (table == null ? all : new HeapList()).cursor(true);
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

  /** Moves on to one of the units sought, and tells whether it is there. */
  public boolean seek(int index) throws IOException {
    long address = sought.starts[index];
    if (table != null) {
      int unit = places[index];
      start = table.start(unit);
      end = table.end(unit);
      firstChunk = table.value(unit);
    } else {
      units.seekStart(address);
      start = units.start();
      end = units.end();
      firstChunk = units.values[units.index];
    }
    return start == address;
  }

  public long end() {
    return end;
  }

  public String id() throws IOException {
    int length = 0;
    long value = firstChunk;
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
