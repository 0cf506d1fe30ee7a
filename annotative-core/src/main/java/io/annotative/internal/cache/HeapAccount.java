package io.annotative.internal.cache;

/** Whoever else keeps count of the caches' heap, and may refuse them more: a host's breaker. */
public interface HeapAccount {
  /** Refuses nothing. */
  HeapAccount NONE =
      new HeapAccount() {
        @Override
        public boolean take(long bytes) {
          return true;
        }

        @Override
        public void release(long bytes) {}
      };

  /** Counts so many more bytes, or returns false. */
  boolean take(long bytes);

  /** Gives back bytes that were taken. */
  void release(long bytes);
}
