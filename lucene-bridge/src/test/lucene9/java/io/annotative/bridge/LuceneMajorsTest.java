package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;

/** Leaves indexes and their hits for the test of the same name on Lucene 10. */
class LuceneMajorsTest {
  @Test
  void aLuceneIndexAndAStoreHoldWhatWasAdded() throws IOException {
    Path folder = SampleIndexes.LEFT_BY_LUCENE9;
    IOUtils.rm(folder);
    SampleIndexes indexes = new SampleIndexes(Files.createDirectories(folder));
    for (int batch = 0; batch < 3; batch++) {
      indexes.addBatch(batch);
    }
    List<String> luceneHits = indexes.luceneHits();
    List<String> storeHits = indexes.storeHits();
    int liveRecords = 3 * 700 - 2 * 14;
    assertThat(luceneHits).filteredOn(hit -> hit.startsWith("price:\t")).hasSize(liveRecords);
    assertThat(storeHits).filteredOn(hit -> hit.startsWith("price:\t")).hasSize(liveRecords);
    Files.write(folder.resolve("lucene.hits"), luceneHits);
    Files.write(folder.resolve("store.hits"), storeHits);
  }
}
