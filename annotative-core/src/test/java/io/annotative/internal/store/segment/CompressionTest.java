package io.annotative.internal.store.segment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.lucene.index.CorruptIndexException;
import org.junit.jupiter.api.Test;

class CompressionTest {
  private final Random random = new Random(1);
  private final Compression compression = new Compression();

  private static byte[] block(int size, Supplier<String> part) {
    StringBuilder text = new StringBuilder();
    while (text.length() < size) {
      text.append(part.get());
    }
    return text.substring(0, size).getBytes(UTF_8);
  }

  private byte[] prose(int size) {
    return block(size, () -> Integer.toString(random.nextInt(1 << 20), 20) + " ");
  }

  private byte[] records(int size) {
    return block(size, () -> "{\"kind\": \"a sale\", \"quantity\": " + random.nextInt(99) + "}");
  }

  private boolean isDeflated(byte[] block) throws IOException {
    byte[] compressed = compression.compress(block);
    assertThat(Compression.decompress(compressed)).isEqualTo(block);
    assertThat(Compression.isFull(compressed)).isEqualTo(block.length >= 4096);
    return (compressed[0] & 1) != 0;
  }

  @Test
  void fullBlocksOfProseAreDeflatedAndOthersAreNot() throws IOException {
    assertThat(isDeflated(records(8200))).isFalse();
    assertThat(isDeflated(prose(4095))).isFalse();
    assertThat(isDeflated(prose(4096))).isTrue();
    assertThat(isDeflated(prose(100_000))).isTrue();
    // It takes one block to notice that the text has changed.
    assertThat(isDeflated(records(8200))).isTrue();
    assertThat(isDeflated(records(8200))).isFalse();
  }

  @Test
  void aStreamThatIsCutShortIsCorrupt() throws IOException {
    byte[] compressed = compression.compress(prose(8200));
    assertThatThrownBy(() -> Compression.decompress(Arrays.copyOf(compressed, 2000)))
        .isInstanceOf(CorruptIndexException.class);
  }
}
