package io.annotative.plugins.internal;

import io.annotative.internal.QueryScope;
import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.cache.HeapAccount;
import org.jspecify.annotations.Nullable;

/**
 * Charges the plugin's heap to a circuit breaker of the host. The cache is charged for as long as
 * it keeps a value, and does without one that the breaker refuses. A query never says when it frees
 * memory, so what it is about to take is charged for an instant: that fails the query if the
 * breaker, or the host's heap as a whole, has no such room.
 */
public final class HostMemory {
  /** A host's circuit breaker. */
  public interface Breaker {
    /** Adds bytes, or throws the host's own exception. */
    void add(String what, long bytes);

    void release(long bytes);

    /** Tells whether {@link #add} threw this for lack of room. */
    boolean isRefusal(RuntimeException thrown);
  }

  /** The breaker's name in the host's settings and statistics. */
  public static final String BREAKER = "annotative";

  /** As much as the hosts allow for field data. */
  public static final long DEFAULT_LIMIT = Runtime.getRuntime().maxMemory() / 5 * 2;

  /** Asking may measure the whole heap, which less than this is not worth. */
  static final long LEAST_ASKED = 256 << 10;

  private static volatile @Nullable Breaker breaker;

  private HostMemory() {}

  /** Call this as the node starts. Until then, or given null, nothing is charged. */
  public static void chargeTo(@Nullable Breaker host) {
    breaker = host;
    DecodedCache.chargeTo(host == null ? HeapAccount.NONE : new CacheAccount(host));
  }

  /** Returns the supervisor of one search's memory. The search's threads may share it. */
  public static QueryScope.Supervisor supervisor() {
    Breaker host = breaker;
    return host == null ? () -> {} : new SearchAccount(host);
  }

  private record CacheAccount(Breaker host) implements HeapAccount {
    @Override
    public boolean take(long bytes) {
      try {
        host.add("the cache of decoded lists", bytes);
        return true;
      } catch (RuntimeException e) {
        if (host.isRefusal(e)) {
          return false;
        }
        throw e;
      }
    }

    @Override
    public void release(long bytes) {
      host.release(bytes);
    }
  }

  private static final class SearchAccount implements QueryScope.Supervisor {
    private final Breaker host;

    /** Rises by an eighth past each size that fitted, so a growing list asks seldom. */
    private volatile long nextAsked = LEAST_ASKED;

    SearchAccount(Breaker host) {
      this.host = host;
    }

    @Override
    public void check() {}

    @Override
    public void checkBytes(String what, long bytes) {
      if (bytes >= nextAsked) {
        host.add(what, bytes);
        host.release(bytes);
        nextAsked = bytes + bytes / 8;
      }
    }
  }
}
