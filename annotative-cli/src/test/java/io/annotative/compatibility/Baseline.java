package io.annotative.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;

/** Facts that a release has promised, in a file under {@code compatibility/}. */
public final class Baseline {
  private Baseline() {}

  /** Returns the promised facts that no longer hold. */
  public static List<String> broken(Collection<String> promised, Collection<String> present) {
    List<String> broken = new ArrayList<>(promised);
    broken.removeAll(present);
    return broken;
  }

  /** Checks the facts against the file, which {@code compatibility/record api} first writes. */
  public static void check(String name, SortedSet<String> facts) throws IOException {
    Path file = Path.of(System.getProperty("project.root"), "compatibility", name);
    if ("api".equals(System.getProperty("annotative.record"))) {
      Files.writeString(file, String.join("\n", facts) + "\n");
    }
    List<String> promised = Files.readAllLines(file);
    assertThat(promised).isNotEmpty();
    assertThat(String.join("\n", broken(promised, facts)))
        .as(
            "These lines of compatibility/%s no longer hold. Restore them or, if no release has"
                + " them, run compatibility/record api. See docs/compatibility.md.",
            name)
        .isEmpty();
  }
}
