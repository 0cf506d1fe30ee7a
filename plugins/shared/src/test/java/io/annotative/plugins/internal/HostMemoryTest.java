package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.internal.QueryScope;
import io.annotative.internal.cache.DecodedCache;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HostMemoryTest {
  private long limit = 1 << 20;
  private long held;
  private int asked;

  @BeforeEach
  void charge() {
    HostMemory.chargeTo(
        new HostMemory.Breaker() {
          @Override
          public void add(String what, long bytes) {
            asked++;
            if (held + bytes > limit) {
              throw new ArithmeticException("no room for " + what);
            }
            held += bytes;
          }

          @Override
          public void release(long bytes) {
            held -= bytes;
          }

          @Override
          public boolean isRefusal(RuntimeException thrown) {
            return thrown instanceof ArithmeticException;
          }
        });
  }

  @AfterEach
  void stopCharging() {
    HostMemory.chargeTo(null);
  }

  @Test
  void theCacheDoesWithoutWhatTheBreakerRefuses() throws IOException {
    DecodedCache cache = new DecodedCache();
    assertThat(cache.get("a", String.class, 1, 1, limit, () -> "kept")).isEqualTo("kept");
    assertThat(cache.get("b", String.class, 1, 1, 1, () -> "refused")).isNull();
    assertThat(held).isEqualTo(limit);
    cache.clear();
    assertThat(held).isZero();
  }

  @Test
  void aGrowingListAsksSeldom() {
    QueryScope.Supervisor search = HostMemory.supervisor();
    for (long bytes = 0; bytes <= limit; bytes += 16) {
      search.checkBytes("a list", bytes);
    }
    assertThat(asked).isBetween(2, 20);
    assertThat(held).isZero();
  }

  @Test
  void aQueryFailsOnlyIfItsMemoryDoesNotFit() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new TextField("f", "a b ".repeat(100_000), Field.Store.NO)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        AnnotativeQuery query = new AnnotativeQuery("f", Expr.parse("a THEN b"));
        limit = HostMemory.LEAST_ASKED;
        QueryScope tight = new QueryScope(HostMemory.supervisor());
        assertThatThrownBy(() -> tight.call(() -> query.hits(reader, 0)))
            .hasMessageStartingWith("no room for");
        limit = 1 << 30;
        QueryScope roomy = new QueryScope(HostMemory.supervisor());
        assertThat(roomy.call(() -> query.hits(reader, 0))).hasSize(100_000);
        assertThat(held).isZero();
      }
    }
  }
}
