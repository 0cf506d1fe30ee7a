package io.annotative.internal.list;

/** A condition on a value as the columns hold it. */
public interface ValueTest {
  /** Returns 1 if the value passes, else 0. */
  int test(byte kind, long bits);
}
