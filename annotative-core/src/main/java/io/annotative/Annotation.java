package io.annotative;

import java.util.Objects;

/**
 * An interval of addresses, both ends included, with a value.
 *
 * @param start the first address
 * @param end the last address, not before {@code start}
 * @param value the value, or {@link Value#NONE}
 */
public record Annotation(long start, long end, Value value) {
  /** No address is greater than this, nor less than its negation. */
  public static final long MAX_ADDRESS = 1L << 59;

  /** What a hopper returns when nothing lies far enough ahead. */
  public static final Annotation AFTER_ALL = new Annotation(Long.MAX_VALUE, Long.MAX_VALUE);

  /** What a hopper returns when nothing lies far enough behind. */
  public static final Annotation BEFORE_ALL = new Annotation(Long.MIN_VALUE, Long.MIN_VALUE);

  /** Checks that the interval is not empty. */
  public Annotation {
    Objects.requireNonNull(value, "value");
    if (end < start) {
      throw new IllegalArgumentException("interval ends at " + end + ", before its start " + start);
    }
  }

  /** Makes an annotation without a value. */
  public Annotation(long start, long end) {
    this(start, end, Value.NONE);
  }

  /** Tells whether this is {@link #AFTER_ALL} or {@link #BEFORE_ALL}. */
  public boolean isSentinel() {
    return start == Long.MAX_VALUE || end == Long.MIN_VALUE;
  }

  /** Tells whether {@code other} lies within this interval or equals it. */
  public boolean contains(Annotation other) {
    return start <= other.start && other.end <= end;
  }

  @Override
  public String toString() {
    return "[" + start + ", " + end + "]" + (value.isPresent() ? "=" + value : "");
  }
}
