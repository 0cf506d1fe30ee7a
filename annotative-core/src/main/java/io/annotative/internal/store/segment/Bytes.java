package io.annotative.internal.store.segment;

import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;

/** A growing array of bytes whose contents are read in place. */
public final class Bytes extends DataOutput {
  private byte[] array;
  private int length;

  public Bytes(int capacity) {
    array = new byte[capacity];
  }

  /** Returns the array, which the next write may replace. */
  public byte[] array() {
    return array;
  }

  public int length() {
    return length;
  }

  public void clear() {
    length = 0;
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, length);
  }

  @Override
  public void writeByte(byte b) {
    if (length == array.length) {
      grow(1);
    }
    array[length++] = b;
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int count) {
    if (count > array.length - length) {
      grow(count);
    }
    System.arraycopy(bytes, offset, array, length, count);
    length += count;
  }

  private void grow(int more) {
    array = ArrayUtil.grow(array, Math.addExact(length, Math.max(more, length >> 1)));
  }
}
