package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the indexes that the test of the same name has left on Lucene 9. */
class LuceneMajorsTest {
  @TempDir Path folder;
  private SampleIndexes old;

  @BeforeEach
  void copyTheIndexes() throws IOException {
    Path source = SampleIndexes.LEFT_BY_LUCENE9;
    assumeTrue(
        Boolean.getBoolean("annotative.requireLucene9Indexes") || Files.exists(source),
        "this test has not run on Lucene 9 yet");
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(source.relativize(file)));
      }
    }
    old = new SampleIndexes(folder);
  }

  @Test
  void indexesFromLucene9GiveTheSameHits() throws IOException {
    assertThat(codecs()).containsOnly("Annotative912");
    assertThat(old.luceneHits()).isEqualTo(Files.readAllLines(folder.resolve("lucene.hits")));
    assertThat(old.storeHits()).isEqualTo(Files.readAllLines(folder.resolve("store.hits")));
    assertThat(Store.check(old.store()).problems()).isEmpty();
  }

  @Test
  void indexesFromLucene9TakeNewRecordsAndMerge(@TempDir Path other) throws IOException {
    SampleIndexes fresh = new SampleIndexes(other);
    for (int batch = 0; batch < 4; batch++) {
      fresh.addBatch(batch);
    }
    old.addBatch(3);
    assertThat(codecs()).containsOnly("Annotative912", LuceneVersions.codecName());
    List<String> expected = fresh.luceneHits().stream().sorted().toList();
    assertThat(old.luceneHits().stream().sorted().toList()).isEqualTo(expected);

    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new AnnotativeCodec())
            .setMergePolicy(new LogDocMergePolicy());
    try (Directory directory = FSDirectory.open(old.lucene());
        IndexWriter writer = new IndexWriter(directory, config);
        Store store = Store.open(old.store())) {
      writer.forceMerge(1);
      store.compact();
    }
    assertThat(codecs()).containsExactly(LuceneVersions.codecName());
    assertThat(old.luceneHits().stream().sorted().toList()).isEqualTo(expected);
    assertThat(old.storeHits()).isEqualTo(fresh.storeHits());
  }

  /** Checks the Lucene index, and returns each segment's codec. */
  private List<String> codecs() throws IOException {
    try (Directory directory = FSDirectory.open(old.lucene());
        CheckIndex checker = new CheckIndex(directory)) {
      checker.setLevel(CheckIndex.Level.MIN_LEVEL_FOR_SLOW_CHECKS);
      assertThat(checker.checkIndex().clean).isTrue();
      return SegmentInfos.readLatestCommit(directory).asList().stream()
          .map(segment -> segment.info.getCodec().getName())
          .toList();
    }
  }
}
