package io.annotative.internal.cache;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decoded copies of the hottest parts of something immutable, such as a file. Admission is by cost:
 * a part is decoded once the work that this would have saved equals its cost, so a query that
 * probes little never pays for it. All the caches of a process share one {@link HeapBudget}.
 */
public final class DecodedCache {
  /** Builds a decoded value. */
  public interface Decoder<T> {
    T decode() throws IOException;
  }

  /** To displace others, a value must first have been worth so many times its cost. */
  static final int CROWDED = 16;

  private record Key(Object part, Class<?> type) {}

  private final Map<Key, HeapBudget.Slot> slots = new ConcurrentHashMap<>();
  private final HeapBudget budget;

  /** Makes a cache on the process's budget. */
  public DecodedCache() {
    this(HeapBudget.SHARED);
  }

  DecodedCache(HeapBudget budget) {
    this.budget = budget;
  }

  /** Returns the size of the process's budget in bytes. */
  public static long sharedCapacity() {
    return HeapBudget.SHARED.capacity();
  }

  /** Charges an account for the values that the process's caches admit from now on. */
  public static void chargeTo(HeapAccount account) {
    HeapBudget.SHARED.chargeTo(account);
  }

  /**
   * Returns a value of a part, or null if the caller must do without.
   *
   * @param part names the part; it must not change
   * @param saving the work that the value would save this caller, in the units of {@code cost}
   */
  public <T> @Nullable T get(
      Object part, Class<T> type, long saving, long cost, long bytes, Decoder<T> decoder)
      throws IOException {
    if (!budget.couldHold(bytes)) {
      return null;
    }
    Key key = new Key(part, type);
    HeapBudget.Slot slot = slots.get(key);
    if (slot == null) {
      slot = slots.computeIfAbsent(key, unused -> budget.newSlot(bytes));
    }
    Object value = slot.use();
    if (value == null
        && slot.save(Math.min(saving, cost)) >= (budget.hasRoom(bytes) ? 1 : CROWDED) * cost) {
      synchronized (slot) {
        value = slot.use();
        if (value == null && budget.admit(slot)) {
          try {
            value = decoder.decode();
          } finally {
            budget.settle(slot, value);
          }
        }
      }
    }
    return type.cast(value);
  }

  /** Returns a part's value if it is kept now, for a caller who cannot cheaply say its size. */
  public <T> @Nullable T peek(Object part, Class<T> type) {
    HeapBudget.Slot slot = slots.get(new Key(part, type));
    return slot == null ? null : type.cast(slot.use());
  }

  /** Drops the values, so that other caches have their room at once. */
  public void clear() {
    budget.release(slots.values());
  }
}
