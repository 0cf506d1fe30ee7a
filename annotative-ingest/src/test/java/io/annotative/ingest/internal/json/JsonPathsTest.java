package io.annotative.ingest.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class JsonPathsTest {
  private final JsonPaths paths = new JsonPaths(4 << 20);

  private static void walk(int count, IntFunction<JsonPaths.Node> step) {
    for (int i = 0; i < count; i++) {
      assertThat(step.apply(i)).isNotNull();
    }
  }

  @Test
  void elementsThatAreNotKeptHaveTheSameNames() {
    for (int record = 0; record < 3; record++) {
      JsonPaths.Node array = paths.root().member("a");
      for (int i = 0; i < 3000; i++) {
        assertThat(array.element(i).member("b").feature).isEqualTo(":a:[" + i + "]:b:");
      }
    }
  }

  @Test
  void elementsKeysAndLongNamesCountTowardsTheLimit() {
    JsonPaths.Node array = paths.root();
    assertThatThrownBy(() -> walk(10_000, array::element))
        .hasMessageMatching("the record has more than \\d{4} paths.* heap of 4 MB.*");
    JsonPaths.Node object = paths.root();
    assertThatThrownBy(() -> walk(5000, i -> object.member("k" + i))).hasMessageContaining("limit");
    JsonPaths.Node named = paths.root().member("k".repeat(10_000));
    assertThatThrownBy(() -> walk(100, named::element)).hasMessageContaining("limit");
  }

  @Test
  void aPathCountsOnceInARecord() {
    JsonPaths.Node root = paths.root();
    walk(100_000, i -> root.member("same").everyElement());
  }
}
