package io.annotative.versions;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/** Assertions. */
final class Expect {
  private Expect() {}

  static void equal(Object what, @Nullable Object found, Object expected) {
    if (!expected.equals(found)) {
      throw new AssertionError(
          "%s: expected %.500s but found %.500s".formatted(what, expected, found));
    }
  }

  /** The call must throw an exception, and not an error, whose message has these words. */
  static void refusal(String what, String words, Callable<?> call) {
    try {
      call.call();
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains(words)) {
        return;
      }
      throw new AssertionError(what + " was refused without the words: " + words, e);
    }
    throw new AssertionError(what + " was not refused");
  }

  /** The call must be refused with the versions of Lucene that work. */
  static void unsupported(String what, Callable<?> call) {
    refusal(
        what,
        "9.12. Its build for Lucene 10, whose version ends in -lucene10, runs both on 10.3 to 10.6",
        call);
  }

  static void clean(Directory directory) throws IOException {
    try (CheckIndex checker = new CheckIndex(directory)) {
      checker.setFailFast(true);
      checker.setThreadCount(1);
      equal("CheckIndex", checker.checkIndex().clean, true);
    }
  }
}
