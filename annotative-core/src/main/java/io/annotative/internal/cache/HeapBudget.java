package io.annotative.internal.cache;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of decoded values. When it is full, a newcomer displaces only values that went
 * unused for all the time that it took to earn its admission, so two hot sets do not thrash.
 */
final class HeapBudget {
  /** The system property that gives the process's budget in bytes. 0 turns the caches off. */
  static final String PROPERTY = "annotative.cacheBytes";

  static final HeapBudget SHARED =
      new HeapBudget(Long.getLong(PROPERTY, Runtime.getRuntime().maxMemory() / 32));

  /** No value takes more, which keeps each within one array. */
  private static final long MAX_VALUE_BYTES = 1 << 30;

  /** A place for one value. Threads race on its counters, which only steer. */
  final class Slot {
    private final long bytes;
    private volatile @Nullable Object value;
    private long saved;
    private long waitingSince;
    private long used;

    /** Holds the bytes of the admitted value. Guarded by the budget's lock. */
    private HeapAccount charged = HeapAccount.NONE;

    private Slot(long bytes) {
      this.bytes = bytes;
    }

    /** Returns the value if it is there, and notes the use. */
    @Nullable Object use() {
      long now = epoch;
      if (used != now) {
        used = now;
      }
      return value;
    }

    /** Adds work that the value would have saved, and returns the sum. */
    long save(long work) {
      if (saved == 0) {
        waitingSince = ++epoch;
      }
      saved += work;
      return saved;
    }
  }

  /** Only its cache keeps a slot alive, so the values of a cache that nobody clears go with it. */
  private record Lease(WeakReference<Slot> slot, long bytes, HeapAccount charged) {}

  private final long capacity;

  /** Rises whenever a value begins to wait. Reading it costs a hot value no contended write. */
  private long epoch;

  // Written under this lock.
  private final List<Lease> leases = new ArrayList<>();
  private volatile long taken;
  private HeapAccount account = HeapAccount.NONE;

  HeapBudget(long capacity) {
    this.capacity = capacity;
  }

  long capacity() {
    return capacity;
  }

  boolean couldHold(long bytes) {
    return bytes <= Math.min(capacity, MAX_VALUE_BYTES);
  }

  boolean hasRoom(long bytes) {
    return taken + bytes <= capacity;
  }

  Slot newSlot(long bytes) {
    return new Slot(bytes);
  }

  long bytesTaken() {
    return taken;
  }

  /** Charges the values that are admitted from now on. */
  synchronized void chargeTo(HeapAccount account) {
    this.account = account;
  }

  /** Sets room aside, which {@link #settle} must then fill. If there is none, the wait restarts. */
  synchronized boolean admit(Slot newcomer) {
    newcomer.saved = 0;
    if (!hasRoom(newcomer.bytes)) {
      long since = newcomer.waitingSince;
      evict(slot -> slot.used < since && !hasRoom(newcomer.bytes));
    }
    boolean fits = hasRoom(newcomer.bytes) && account.take(newcomer.bytes);
    if (fits) {
      taken += newcomer.bytes;
      newcomer.charged = account;
    }
    return fits;
  }

  /** Puts a value in the room that was set aside or, given none, frees the room. */
  synchronized void settle(Slot slot, @Nullable Object value) {
    if (value == null) {
      taken -= slot.bytes;
      slot.charged.release(slot.bytes);
    } else {
      slot.value = value;
      leases.add(new Lease(new WeakReference<>(slot), slot.bytes, slot.charged));
    }
  }

  /** Drops the values of some slots. Where they have none, as most do, it takes no lock. */
  void release(Collection<Slot> leaving) {
    if (leaving.stream().anyMatch(slot -> slot.value != null)) {
      evict(Set.copyOf(leaving)::contains);
    }
  }

  /** Frees the room of the chosen slots, oldest first, and of any that were collected. */
  private synchronized void evict(Predicate<Slot> chosen) {
    int kept = 0;
    for (int i = 0; i < leases.size(); i++) {
      Lease lease = leases.get(i);
      Slot slot = lease.slot().get();
      if (slot != null && !chosen.test(slot)) {
        leases.set(kept++, lease);
        continue;
      }
      taken -= lease.bytes();
      lease.charged().release(lease.bytes());
      if (slot != null) {
        slot.value = null;
      }
    }
    leases.subList(kept, leases.size()).clear();
  }
}
