package io.annotative.internal.io;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decoded forms of the hottest parts of something immutable, such as a file. A part is decoded once
 * the work that this would have saved equals its cost, so a query that probes little never pays for
 * it. All the caches of a process share one {@link HeapBudget}.
 */
public final class DecodedCache {
  /** Builds a decoded form. */
  public interface Decoder<T> {
    T decode() throws IOException;
  }

  /** To displace others, a form must first have repaid its cost so many times. */
  static final int CROWDED = 16;

  private record Key(Object part, Class<?> type) {}

  private final Map<Key, HeapBudget.Tenant> tenants = new ConcurrentHashMap<>();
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

  /**
   * Returns a form of a part, or null if the caller must do without.
   *
   * @param part names the part; it must not change
   * @param saving the work that the form would save this caller, in the units of {@code cost}
   */
  public <T> @Nullable T get(
      Object part, Class<T> type, long saving, long cost, long bytes, Decoder<T> decoder)
      throws IOException {
    if (!budget.couldHold(bytes)) {
      return null;
    }
    Key key = new Key(part, type);
    HeapBudget.Tenant tenant = tenants.get(key);
    if (tenant == null) {
      tenant = tenants.computeIfAbsent(key, unused -> budget.newTenant(bytes));
    }
    Object form = tenant.use();
    if (form == null
        && tenant.save(Math.min(saving, cost)) >= (budget.hasRoom(bytes) ? 1 : CROWDED) * cost) {
      synchronized (tenant) {
        form = tenant.use();
        if (form == null && budget.admit(tenant)) {
          try {
            form = decoder.decode();
          } finally {
            budget.settle(tenant, form);
          }
        }
      }
    }
    return type.cast(form);
  }

  /** Drops the forms, so that other caches have their room at once. */
  public void clear() {
    budget.release(tenants.values());
  }
}
