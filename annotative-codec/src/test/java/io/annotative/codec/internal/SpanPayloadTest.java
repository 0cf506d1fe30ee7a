package io.annotative.codec.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Value;
import io.annotative.internal.Values;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class SpanPayloadTest {
  private final SpanPayload payload = new SpanPayload();

  private static BytesRef hex(String digits) {
    return new BytesRef(HexFormat.of().parseHex(digits));
  }

  @Test
  void writesTheDocumentedBytes() {
    assertThat(payload.write(0, Values.NONE, 0)).isNull();
    assertThat(payload.write(11, Values.NONE, 0)).isEqualTo(hex("f80b"));
    assertThat(payload.write(0, Values.LONG, 2008)).isEqualTo(hex("f900b01f"));
    assertThat(payload.write(2, Values.DOUBLE, Value.of(4.5).bits()))
        .isEqualTo(hex("fa020000000000001240"));
  }

  @Test
  void readsBackExtremes() {
    for (long value : new long[] {0, -1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertThat(payload.read(payload.write(Integer.MAX_VALUE, Values.LONG, value))).isTrue();
      assertThat(payload.length()).isEqualTo(Integer.MAX_VALUE);
      assertThat(payload.bits()).isEqualTo(value);
    }
  }

  @Test
  void anyOtherSpellingIsForeignAndReadsAsAPoint() {
    for (String digits :
        List.of(
            "",
            "f8",
            "f800",
            "f88100",
            "f80101",
            "f88080808008",
            "f901",
            "f90180",
            "f901ffffffffffffffffff03",
            "fa0100",
            "fa01000000000000f87f",
            "fb01")) {
      payload.read(hex("f90507"));
      assertThat(payload.read(hex(digits))).as(digits).isFalse();
      assertThat(new long[] {payload.length(), payload.kind(), payload.bits()}).containsOnly(0);
    }
  }

  @Test
  void whateverIsAcceptedIsWrittenBackExactly() {
    Random random = new Random(5);
    byte[] likely = {0, 1, 2, 0x7F, (byte) 0x80, (byte) 0x81, (byte) 0xFF, (byte) 0xF0};
    int accepted = 0;
    for (int trial = 0; trial < 200_000; trial++) {
      byte[] bytes = new byte[2 + random.nextInt(16)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = likely[random.nextInt(likely.length)];
      }
      bytes[1] = (byte) (0xF8 + random.nextInt(3));
      BytesRef candidate = new BytesRef(bytes, 1, bytes.length - 1);
      if (payload.read(candidate)) {
        accepted++;
        assertThat(payload.write(payload.length(), payload.kind(), payload.bits()))
            .isEqualTo(candidate);
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }
}
