package io.annotative.internal.cache;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import io.annotative.internal.list.Sieve;
import io.annotative.internal.list.SpanBitmap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What the cache may hold for one list, with the cost of building each and the work that it saves.
 *
 * @param cache where they are kept
 * @param name names the list in the cache
 * @param first no annotation starts before this
 * @param last none ends after this
 */
public record ListCache(DecodedCache cache, Object name, long first, long last) {
  /** A shorter list has so few blocks that a look-up seldom opens one. */
  public static final int MIN_COUNT = 512;

  /** For fewer look-ups than this, finding a copy in the cache costs more than it saves. */
  public static final int MIN_WORK = 48;

  /** With starts further apart than this, on average, a bit scan reads too many words. */
  private static final int MAX_GAP_FOR_BITMAP = 128;

  /**
   * A look-up in an encoded list costs about as much as decoding this many annotations in a row.
   */
  private static final int LOOK_UP = 8;

  /** Decoded points take the most room, and a query may stop early, so no one query earns them. */
  private static final int DECODINGS_FOR_POINTS = 2;

  /** See {@link AnnotationList#bitmap}. */
  public @Nullable SpanBitmap bitmap(AnnotationList list, long lookUps) throws IOException {
    Shape shape = list.shape();
    long count = shape.estimate();
    if (!shape.disjoint()
        || shape.points()
        || count <= Cursor.BATCH
        || (last - first) / count > MAX_GAP_FOR_BITMAP) {
      return null;
    }
    return cache.get(
        name,
        SpanBitmap.class,
        2 * LOOK_UP * Math.min(lookUps, count),
        count,
        SpanBitmap.bytes(first, last),
        () -> new SpanBitmap(list.cursor(false), first, last));
  }

  /** Returns a list of points decoded, if callers have read or searched it enough. */
  public @Nullable DecodedPoints points(AnnotationList list, long reads, long lookUps)
      throws IOException {
    long count = list.shape().estimate();
    if (count < MIN_COUNT || last - first >= Integer.MAX_VALUE) {
      return null;
    }
    return cache.get(
        name,
        DecodedPoints.class,
        Math.min(count, reads) + LOOK_UP * Math.min(lookUps, count / 4),
        DECODINGS_FOR_POINTS * count,
        DecodedPoints.bytes(count),
        () -> new DecodedPoints(list.cursor(false), (int) count, first, last));
  }

  /** See {@link AnnotationList#sieve}. */
  public @Nullable Sieve sieve(AnnotationList list, long lookUps) throws IOException {
    long count = list.shape().estimate();
    if (count < MIN_COUNT) {
      return null;
    }
    return cache.get(
        name,
        Sieve.class,
        LOOK_UP / 2 * Math.min(lookUps, count),
        count,
        Sieve.bytes(count, last - first),
        () -> new Sieve(list.cursor(false), count, first, last));
  }
}
