package io.annotative.store;

import static java.util.Objects.requireNonNull;

import io.annotative.text.Words;
import org.jspecify.annotations.Nullable;

/** How a store is opened. Options are immutable. */
public final class StoreOptions {
  /** The largest buffer. Its arrays are indexed by {@code int}. */
  private static final long MAX_BUFFER_BYTES = 1L << 30;

  private static final StoreOptions STANDARD =
      new StoreOptions(null, Math.min(Runtime.getRuntime().maxMemory() / 5, 64L << 20), true);

  private final @Nullable Words words;
  private final long bufferBytes;
  private final boolean backgroundMerges;

  private StoreOptions(@Nullable Words words, long bufferBytes, boolean backgroundMerges) {
    this.words = words;
    this.bufferBytes = bufferBytes;
    this.backgroundMerges = backgroundMerges;
  }

  /**
   * Returns a buffer of a fifth of the heap up to 64 MB, and merges on. A new store gets the
   * standard words, and one that was made with any of the library's own words opens with those.
   */
  public static StoreOptions standard() {
    return STANDARD;
  }

  /** Sets the tokenizer and featurizer. A store records their names, and opens with no others. */
  public StoreOptions withWords(Words words) {
    return new StoreOptions(requireNonNull(words), bufferBytes, backgroundMerges);
  }

  /**
   * Sets how much a transaction gathers in memory before it writes a segment, up to 1 GB. It goes
   * on gathering while that is written, so it may hold twice as much.
   */
  public StoreOptions withBufferBytes(long bufferBytes) {
    if (bufferBytes < 1 || bufferBytes > MAX_BUFFER_BYTES) {
      throw new IllegalArgumentException("a buffer has from 1 byte to 1 GB, not " + bufferBytes);
    }
    return new StoreOptions(words, bufferBytes, backgroundMerges);
  }

  /** Sets whether segments are merged as they pile up, or by {@link Store#compact} alone. */
  public StoreOptions withBackgroundMerges(boolean backgroundMerges) {
    return new StoreOptions(words, bufferBytes, backgroundMerges);
  }

  /** Returns the tokenizer and featurizer that a new store gets. */
  public Words words() {
    return words != null ? words : Words.standard();
  }

  @Nullable Words chosenWords() {
    return words;
  }

  /** Returns how much a transaction gathers in memory before it writes a segment. */
  public long bufferBytes() {
    return bufferBytes;
  }

  /** Tells whether segments are merged as they pile up. */
  public boolean backgroundMerges() {
    return backgroundMerges;
  }
}
