package io.annotative.internal.invert;

import java.util.Arrays;

/**
 * Notes the text of each annotation of one list, as a number in {@link ShortTexts}, for as long as
 * the texts are mostly short and repeat.
 */
final class TextIds {
  /** So many distinct texts may come before any repeats. */
  private static final int FREE_NEW_TEXTS = 8192;

  private char[] ids = new char[4];
  private int count;
  private int unknown;
  private int fresh;
  private boolean abandoned;

  boolean isAbandoned() {
    return abandoned;
  }

  /** Notes the next annotation's text, and returns by how many bytes the memory in use grew. */
  int add(int id, boolean isNew) {
    int before = ids.length;
    if (count == before) {
      ids = Arrays.copyOf(ids, count + (count >> 1));
    }
    ids[count++] = (char) id;
    if ((id == ShortTexts.UNKNOWN && ++unknown > 32 + count / 2)
        || (isNew && ++fresh > FREE_NEW_TEXTS + count / 8)) {
      abandoned = true;
      ids = new char[0];
    }
    return Character.BYTES * (ids.length - before);
  }

  /** Tells whether every one of a list's annotations was noted, and most have a known text. */
  boolean covers(int annotations) {
    return !abandoned && count == annotations && unknown <= count / 2;
  }

  int get(int annotation) {
    return ids[annotation];
  }
}
