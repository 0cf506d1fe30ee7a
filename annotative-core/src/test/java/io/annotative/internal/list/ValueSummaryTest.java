package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.annotative.Seeds;
import io.annotative.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValueSummaryTest {
  private static ValueSummary summarize(List<Value> values) {
    ValueSummary summary = new ValueSummary();
    values.forEach(value -> summary.add(value.kind(), value.bits()));
    return summary;
  }

  private static BigDecimal exact(Value value) {
    return value.isDouble()
        ? new BigDecimal(value.doubleValue())
        : BigDecimal.valueOf(value.longValue());
  }

  @Test
  void partsAddUpToWhatExactArithmeticGives() {
    for (int seed : Seeds.upTo(2000)) {
      Random random = new Random(seed);
      int kinds = 2 + seed % 3;
      List<Value> values = new ArrayList<>(List.of(Value.of(random.nextInt())));
      for (int i = random.nextInt(30); i > 0; i--) {
        values.add(
            switch (random.nextInt(kinds)) {
              case 0 -> Value.NONE;
              case 1 -> Value.of(random.nextLong() >> random.nextInt(8));
              default -> Value.of(Math.scalb(random.nextGaussian(), random.nextInt(80) - 10));
            });
      }
      int cut = random.nextInt(values.size() + 1);
      ValueSummary summary = summarize(values.subList(0, cut));
      summary.add(summarize(values.subList(cut, values.size())));

      List<BigDecimal> present =
          values.stream().filter(Value::isPresent).map(v -> exact(v)).toList();
      BigDecimal sum = present.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      assertThat(summary.hits()).isEqualTo(values.size());
      assertThat(summary.values()).isEqualTo(present.size());
      assertThat(exact(summary.min())).isEqualByComparingTo(Collections.min(present));
      assertThat(exact(summary.max())).isEqualByComparingTo(Collections.max(present));
      if (values.stream().noneMatch(Value::isDouble) && sum.toBigInteger().bitLength() < 64) {
        assertThat(summary.sum()).isEqualTo(Value.of(sum.longValueExact()));
      }
      double error = 4 * Math.ulp(sum.doubleValue());
      assertThat(summary.sum().doubleValue())
          .as("seed %d", seed)
          .isCloseTo(sum.doubleValue(), within(error));
      assertThat(summary.mean().doubleValue())
          .isCloseTo(sum.doubleValue() / present.size(), within(error));
    }
  }

  @Test
  void aLargeIntegerThatADoubleCancelsKeepsItsLowBits() {
    assertThat(summarize(List.of(Value.of((1L << 60) + 1), Value.of(-0x1p60))).sum())
        .isEqualTo(Value.of(1.0));
  }

  @Test
  void withoutValuesEverythingIsAbsent() {
    ValueSummary summary = summarize(List.of(Value.NONE));
    assertThat(List.of(summary.min(), summary.max(), summary.sum(), summary.mean()))
        .containsOnly(Value.NONE);
  }

  @Test
  void theMeanSurvivesASumThatOverflows() {
    Value huge = Value.of(Double.MAX_VALUE);
    assertThat(summarize(List.of(huge, huge)).sum()).isEqualTo(Value.NONE);
    assertThat(summarize(List.of(huge, huge)).mean()).isEqualTo(huge);
    assertThat(summarize(List.of(huge, huge, Value.of(-Double.MAX_VALUE))).sum()).isEqualTo(huge);
  }
}
