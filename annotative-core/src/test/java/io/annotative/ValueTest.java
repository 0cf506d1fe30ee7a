package io.annotative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValueTest {
  private static final long[] EDGES = {0, 1, 1L << 53, 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE};

  private static Value nearAnEdge(Random random) {
    long integer = EDGES[random.nextInt(EDGES.length)] * (random.nextBoolean() ? 1 : -1);
    return switch (random.nextInt(5)) {
      case 0 -> Value.of((double) integer);
      case 1 -> Value.of(Math.nextUp((double) integer));
      case 2 -> Value.of(Math.nextDown((double) integer));
      case 3 -> random.nextBoolean() ? Value.NONE : Value.of(-0.0);
      default -> Value.of(integer + random.nextInt(5) - 2);
    };
  }

  private static BigDecimal exact(Value value) {
    return value.isDouble()
        ? new BigDecimal(value.doubleValue())
        : BigDecimal.valueOf(value.longValue());
  }

  @Test
  void comparisonIsExactAcrossKinds() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      Value a = nearAnEdge(random);
      Value b = nearAnEdge(random);
      assertThat(Integer.signum(a.compareNumerically(b)))
          .as("%s, %s", a, b)
          .isEqualTo(exact(a).compareTo(exact(b)));
    }
  }

  @Test
  void equalityTellsKindsApart() {
    assertThat(Value.of(1))
        .isEqualTo(Value.of(1))
        .hasSameHashCodeAs(Value.of(1))
        .isNotEqualTo(Value.of(1.0));
    assertThat(Value.of(0)).isNotEqualTo(Value.NONE);
  }

  @Test
  void onlyFiniteNumbersAreValues() {
    assertThatThrownBy(() -> Value.of(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Value.of(Double.NEGATIVE_INFINITY)).hasMessageContaining("finite");
  }

  @Test
  void aDayReadsAsItsDigits() {
    assertThat(Value.of(LocalDate.of(2008, 12, 1))).isEqualTo(Value.of(20081201));
  }
}
