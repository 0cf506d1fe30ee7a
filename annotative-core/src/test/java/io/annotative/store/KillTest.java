package io.annotative.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.Scanner;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real process writes to a store, is read from outside meanwhile, and is killed. */
class KillTest {
  private static final int WRITERS = 4;

  /** Commits for ever, and prints each acknowledged commit. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, e) -> {
            System.err.println(e);
            Runtime.getRuntime().halt(1);
          });
      Store store =
          Store.open(Path.of(arguments[0]), StoreOptions.standard().withBufferBytes(9000));
      Ledger.begin(store);
      for (int i = 0; i < WRITERS; i++) {
        int writer = i;
        new Thread(() -> write(store, writer)).start();
      }
    }

    private static void write(Store store, int writer) {
      try {
        while (!System.out.checkError()) {
          System.out.print(writer + " " + Ledger.next(store, writer) + ";");
          System.out.flush();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void everyAcknowledgedCommitOutlivesAKillAndNoneIsHalfThere(@TempDir Path path)
      throws IOException, InterruptedException {
    Random random = new Random(1);
    long[] acknowledged = new long[WRITERS];
    for (int round = 0; round < Integer.getInteger("store.kills", 4); round++) {
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Child.class.getName(),
                  path.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (Scanner lines = new Scanner(child.getInputStream(), UTF_8).useDelimiter("[ ;]")) {
        for (int left = 1 + random.nextInt(120); left > 0; left--) {
          int writer = lines.nextInt();
          acknowledged[writer] = lines.nextLong();
          if (left % 40 == 1) {
            verify(path, acknowledged);
            assertThatThrownBy(() -> Store.open(path)).hasMessageContaining("another writer");
          }
        }
        LockSupport.parkNanos(random.nextInt(5_000_000));
        // Unlike Process.destroyForcibly, this leaves what the child printed to be read.
        child.toHandle().destroyForcibly();
        while (lines.hasNextInt()) {
          int writer = lines.nextInt();
          acknowledged[writer] = lines.nextLong();
        }
      } finally {
        child.destroyForcibly().waitFor();
      }
      verify(path, acknowledged);
      assertThat(Store.check(path).problems()).isEmpty();
    }
  }

  private static void verify(Path path, long[] acknowledged) throws IOException {
    try (Snapshot snapshot = Snapshot.open(path)) {
      for (int writer = 0; writer < WRITERS; writer++) {
        assertThat(Ledger.verify(snapshot, writer)).isGreaterThanOrEqualTo(acknowledged[writer]);
      }
    }
  }
}
