package io.annotative.codec.internal;

import org.apache.lucene.util.Version;

/**
 * Says which versions of Lucene work, so that any other gives a message and not a {@link
 * LinkageError}. Lucene's service loader may reach this class on any version.
 */
public final class LuceneVersions {
  private static final String BUILDS =
      "Annotative's build for Lucene 9 runs queries on 9.11 and 9.12, and its postings format on"
          + " 9.12. Its build for Lucene 10, whose version ends in -lucene10, runs both on 10.3 to"
          + " 10.6.";

  private static final boolean SUPPORTED =
      Version.LATEST.major == LuceneMajor.NUMBER && Version.LATEST.minor >= LuceneMajor.FIRST_MINOR;

  private LuceneVersions() {}

  /**
   * Call this before anything that extends or calls a part of Lucene that differs between versions.
   * Minor versions later than the tested ones pass.
   *
   * @throws IllegalStateException if this build's queries and readers cannot run on this Lucene
   */
  public static void check() {
    if (!SUPPORTED) {
      throw unsupported("Annotative");
    }
  }

  /**
   * Call this before creating files for an index in the annotative format.
   *
   * @throws IllegalStateException if this build cannot write the format on this Lucene
   */
  public static void checkFormat() {
    LuceneMajor.writable();
  }

  /** Returns the name of the codec that uses the annotative format for every field. */
  public static String codecName() {
    return LuceneMajor.written().replace("Lucene", "Annotative");
  }

  /** Tells whether a class is in Lucene's jars, without initializing it. */
  static boolean has(String className) {
    try {
      Class.forName(className, /* initialize= */ false, LuceneVersions.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  static IllegalStateException unsupportedFormat() {
    return unsupported("The annotative postings format");
  }

  static IllegalStateException unreadable(String generation) {
    return new IllegalStateException(
        "The index was written with the formats of "
            + generation
            + ", which Annotative cannot read on Lucene "
            + Version.LATEST
            + ". Use the versions of Lucene and Annotative that wrote it, or later ones.");
  }

  private static IllegalStateException unsupported(String what) {
    return new IllegalStateException(
        what
            + ", built for Lucene "
            + LuceneMajor.NUMBER
            + ", does not work on Lucene "
            + Version.LATEST
            + ". "
            + BUILDS);
  }
}
