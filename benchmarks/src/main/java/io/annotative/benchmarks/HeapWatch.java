package io.annotative.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Samples the live heap. It asks for full collections, since other figures include garbage. */
final class HeapWatch implements AutoCloseable {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final AtomicLong peak = new AtomicLong();

  @SuppressWarnings("FutureReturnValueIgnored")
  HeapWatch(long periodMillis) {
    timer.scheduleWithFixedDelay(
        () -> peak.accumulateAndGet(live(), Math::max), 0, periodMillis, TimeUnit.MILLISECONDS);
  }

  /** Returns the bytes that are in use after a full collection. */
  static long live() {
    System.gc();
    long used = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage usage = pool.getCollectionUsage();
      used += pool.getType() == MemoryType.HEAP && usage != null ? usage.getUsed() : 0;
    }
    return used;
  }

  /** Returns the greatest sample so far. */
  long peak() {
    return peak.get();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
