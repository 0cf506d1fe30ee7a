package io.annotative.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class DecodedCacheTest {
  private final HeapBudget budget = new HeapBudget(100);
  private final DecodedCache cache = new DecodedCache(budget);
  private int decodings;

  /** Asks for a value that repays its cost at the second asking. */
  private String get(String part, long bytes) throws IOException {
    return cache.get(part, String.class, 5, 10, bytes, () -> part + ++decodings);
  }

  @Test
  void aValueIsBuiltOnceItHasRepaidItsCostAndThenKept() throws IOException {
    assertThat(get("a", 60)).isNull();
    assertThat(get("a", 60)).isEqualTo("a1");
    assertThat(get("a", 60)).isEqualTo("a1");
    assertThat(budget.bytesTaken()).isEqualTo(60);
  }

  @Test
  void aValueLargerThanTheBudgetIsNeverBuilt() throws IOException {
    for (int i = 0; i < 5; i++) {
      assertThat(get("a", 101)).isNull();
    }
    assertThat(decodings).isZero();
  }

  @Test
  void aNewcomerDisplacesAnIdleFormButNotOneInUse() throws IOException {
    get("a", 60);
    get("a", 60);
    for (int i = 0; i < 4 * DecodedCache.CROWDED; i++) {
      assertThat(get("b", 60)).isNull();
      assertThat(get("a", 60)).isEqualTo("a1");
    }
    for (int i = 1; i < 2 * DecodedCache.CROWDED; i++) {
      assertThat(get("b", 60)).isNull();
    }
    assertThat(get("b", 60)).isEqualTo("b2");
    assertThat(get("a", 60)).isNull();
    assertThat(budget.bytesTaken()).isEqualTo(60);
  }

  @Test
  void clearingACacheFreesItsRoomAndNoOthers() throws IOException {
    DecodedCache other = new DecodedCache(budget);
    assertThat(other.get("a", String.class, 1, 1, 30, () -> "kept")).isEqualTo("kept");
    get("a", 60);
    get("a", 60);
    cache.clear();
    cache.clear();
    assertThat(budget.bytesTaken()).isEqualTo(30);
    assertThat(other.get("a", String.class, 1, 1, 30, () -> "rebuilt")).isEqualTo("kept");
  }

  @Test
  void anAccountHoldsWhatIsKeptAndMayRefuseMore() throws IOException {
    assertThat(cache.get("early", String.class, 1, 1, 5, () -> "free")).isEqualTo("free");
    long[] held = {0};
    budget.chargeTo(
        new HeapAccount() {
          @Override
          public boolean take(long bytes) {
            boolean fits = held[0] + bytes <= 50;
            held[0] += fits ? bytes : 0;
            return fits;
          }

          @Override
          public void release(long bytes) {
            held[0] -= bytes;
          }
        });
    assertThat(cache.get("a", String.class, 1, 1, 30, () -> "kept")).isEqualTo("kept");
    assertThat(cache.get("b", String.class, 1, 1, 30, () -> "refused")).isNull();
    assertThat(cache.get("c", String.class, 1, 1, 10, () -> null)).isNull();
    assertThat(held[0]).isEqualTo(30);
    assertThat(budget.bytesTaken()).isEqualTo(35);
    cache.clear();
    assertThat(held[0]).isZero();
  }

  @Test
  void aFailedDecodingGivesItsRoomBack() {
    DecodedCache.Decoder<String> failing =
        () -> {
          throw new IOException("damaged");
        };
    assertThatThrownBy(() -> cache.get("a", String.class, 1, 1, 60, failing)).hasMessage("damaged");
    assertThat(budget.bytesTaken()).isZero();
  }
}
