package io.annotative.internal.io;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of decoded forms. When it is full, a newcomer displaces only forms that went
 * unused for all the time that it took to repay its own cost, so two hot sets do not thrash.
 */
final class HeapBudget {
  /** The system property that gives the process's budget in bytes. 0 turns the forms off. */
  static final String PROPERTY = "annotative.cacheBytes";

  static final HeapBudget SHARED =
      new HeapBudget(Long.getLong(PROPERTY, Runtime.getRuntime().maxMemory() / 32));

  /** No form takes more, which keeps each within one array. */
  private static final long MAX_FORM_BYTES = 1 << 30;

  /** A place for one form. Threads race on its counters, which only steer. */
  final class Tenant {
    private final long bytes;
    private volatile @Nullable Object form;
    private long saved;
    private long waitingSince;
    private long used;

    private Tenant(long bytes) {
      this.bytes = bytes;
    }

    /** Returns the form if it is there, and notes the use. */
    @Nullable Object use() {
      long now = epoch;
      if (used != now) {
        used = now;
      }
      return form;
    }

    /** Adds work that the form would have saved, and returns the sum. */
    long save(long work) {
      if (saved == 0) {
        waitingSince = ++epoch;
      }
      saved += work;
      return saved;
    }
  }

  /** Only its cache keeps a tenant alive, so the forms of a cache that nobody clears go with it. */
  private record Lease(WeakReference<Tenant> tenant, long bytes) {}

  private final long capacity;

  /** Rises whenever a form begins to wait. Reading it costs a hot form no contended write. */
  private long epoch;

  // Written under this lock.
  private final List<Lease> leases = new ArrayList<>();
  private volatile long taken;

  HeapBudget(long capacity) {
    this.capacity = capacity;
  }

  long capacity() {
    return capacity;
  }

  boolean couldHold(long bytes) {
    return bytes <= Math.min(capacity, MAX_FORM_BYTES);
  }

  boolean hasRoom(long bytes) {
    return taken + bytes <= capacity;
  }

  Tenant newTenant(long bytes) {
    return new Tenant(bytes);
  }

  long bytesTaken() {
    return taken;
  }

  /** Sets room aside, which {@link #settle} must then fill. If there is none, the wait restarts. */
  synchronized boolean admit(Tenant newcomer) {
    newcomer.saved = 0;
    if (!hasRoom(newcomer.bytes)) {
      long since = newcomer.waitingSince;
      evict(tenant -> tenant.used < since && !hasRoom(newcomer.bytes));
    }
    boolean fits = hasRoom(newcomer.bytes);
    taken += fits ? newcomer.bytes : 0;
    return fits;
  }

  /** Puts a form in the room that was set aside or, given none, frees the room. */
  synchronized void settle(Tenant tenant, @Nullable Object form) {
    if (form == null) {
      taken -= tenant.bytes;
    } else {
      tenant.form = form;
      leases.add(new Lease(new WeakReference<>(tenant), tenant.bytes));
    }
  }

  /** Drops the forms of some tenants. Where they have none, as most do, it takes no lock. */
  void release(Collection<Tenant> leaving) {
    if (leaving.stream().anyMatch(tenant -> tenant.form != null)) {
      evict(Set.copyOf(leaving)::contains);
    }
  }

  /** Frees the room of the chosen tenants, oldest first, and of any that were collected. */
  private synchronized void evict(Predicate<Tenant> chosen) {
    int kept = 0;
    for (int i = 0; i < leases.size(); i++) {
      Lease lease = leases.get(i);
      Tenant tenant = lease.tenant().get();
      if (tenant != null && !chosen.test(tenant)) {
        leases.set(kept++, lease);
        continue;
      }
      taken -= lease.bytes();
      if (tenant != null) {
        tenant.form = null;
      }
    }
    leases.subList(kept, leases.size()).clear();
  }
}
