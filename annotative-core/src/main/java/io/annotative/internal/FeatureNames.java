package io.annotative.internal;

import org.apache.lucene.util.UnicodeUtil;

/**
 * The rules for feature names, and the names that the engine keeps for itself.
 *
 * <p>A user's name never holds U+0000, which leaves that character free to mark hidden lists.
 */
public final class FeatureNames {
  /** The longest name, in UTF-8 bytes. It leaves room in a Lucene term for a level's suffix. */
  public static final int MAX_BYTES = 32_000;

  /** The feature over every record. */
  public static final String RECORD = ":";

  /** The hidden list of maximal runs of addresses that are not words. */
  public static final String MARKS = "\0";

  /** What text reads as where it was erased. */
  public static final String GAP = "[erased]";

  private FeatureNames() {}

  /** Returns {@code name}, or throws {@link IllegalArgumentException} saying what is wrong. */
  public static String check(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a feature's name is empty");
    }
    if (name.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("a feature's name holds the character U+0000");
    }
    if (name.length() > MAX_BYTES / 3
        && UnicodeUtil.calcUTF16toUTF8Length(name, 0, name.length()) > MAX_BYTES) {
      throw new IllegalArgumentException(
          "a feature's name is longer than "
              + MAX_BYTES
              + " bytes: "
              + name.substring(0, 40)
              + "…");
    }
    return name;
  }

  /** Tells whether a name has one of the characters that mark features off from words. */
  public static boolean hasSign(String name) {
    for (int at = 0; at < name.length(); at++) {
      if ("<>:=@/#".indexOf(name.charAt(at)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Names one of the lists over which nested spans are spread. Level 0 has the bare name. */
  public static String level(String name, int level) {
    return level == 0 ? name : levelPrefix(name) + level;
  }

  /** Returns what the names of all the further levels of {@code name} start with. */
  public static String levelPrefix(String name) {
    return name + '\0';
  }

  /** Names the feature that lies on every edge with this name, and so tells them from others. */
  public static String edges(String name) {
    return name + "#edges";
  }

  /** Returns the name that users know a list by, which is empty for a hidden list. */
  public static String visible(String listName) {
    int mark = listName.indexOf('\0');
    return mark < 0 ? listName : listName.substring(0, mark);
  }
}
