package io.annotative.internal.io;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decoded forms of a file's hottest parts, which live as long as the file is open. A part is
 * decoded once the work that this would have saved equals its cost, so a single query never pays
 * for it. Together the forms take at most half the file's size, and a thirty-second of the heap.
 */
public final class DecodedCache {
  /** Builds a decoded form. */
  public interface Decoder<T> {
    T decode() throws IOException;
  }

  private static final class Entry {
    final AtomicLong saved = new AtomicLong();
    volatile @Nullable Object decoded;
  }

  private final Map<Long, Entry> entries = new ConcurrentHashMap<>();
  private final AtomicLong room;

  DecodedCache(long fileBytes) {
    this.room = new AtomicLong(Math.min(fileBytes / 2, Runtime.getRuntime().maxMemory() / 32));
  }

  /**
   * Returns the form of the part at {@code position}, or null if the caller must do without.
   *
   * @param saving the work that the form would save this caller, in the units of {@code cost}
   */
  public <T> @Nullable T get(
      long position, Class<T> type, long saving, long cost, long bytes, Decoder<T> decoder)
      throws IOException {
    Entry entry = entries.computeIfAbsent(position, unused -> new Entry());
    if (entry.decoded == null && entry.saved.getAndAdd(saving) >= cost) {
      synchronized (entry) {
        if (entry.decoded == null
            && room.getAndUpdate(left -> left < bytes ? left : left - bytes) >= bytes) {
          entry.decoded = decoder.decode();
        }
      }
    }
    return type.cast(entry.decoded);
  }
}
