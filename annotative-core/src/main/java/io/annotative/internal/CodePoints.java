package io.annotative.internal;

/** The order of texts that does not depend on how Java holds them. */
public final class CodePoints {
  private CodePoints() {}

  /** Compares texts as their UTF-8 bytes compare. */
  public static int compare(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
