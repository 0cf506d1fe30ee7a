package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.internal.text.NestedSpans;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Featurizer;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneSinkTest {
  @TempDir Path parent;
  private Path path;

  @BeforeEach
  void nameIndex() {
    path = parent.resolve("index");
  }

  private static AnnotatedText record(String text, String source) {
    AnnotatedText record = new AnnotatedText().appendText(text);
    return record.annotate(source, 0, record.size() - 1);
  }

  private List<String> texts(String query) throws IOException {
    List<String> texts = new ArrayList<>();
    try (LuceneIndex index = LuceneIndex.open(path)) {
      for (Hits hits = index.hits(Expr.parse(query)); hits.next(); ) {
        texts.add(hits.start() + " " + index.translate(hits.start(), hits.end()));
      }
    }
    return texts;
  }

  @Test
  void aFirstAdditionThatIsNotCommittedLeavesNothing() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.add(record("lost", "a.txt"));
    }
    assertThat(LuceneIndex.exists(path)).isFalse();
    assertThatThrownBy(() -> LuceneIndex.open(path)).hasMessageContaining("no Lucene index");
    assertThat(path).doesNotExist();
  }

  @Test
  void closingDropsTheChangesSinceTheLastCommit() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.add(record("Call me Ishmael.", "a.txt").annotate("<PER>", 2, 2));
      sink.commit();
      sink.deleteRecords("a.txt");
      sink.add(record("lost", "a.txt"));
    }
    assertThat(texts("a.txt")).containsExactly("0 Call me Ishmael");
    assertThat(texts("<PER>")).containsExactly("2 Ishmael");
  }

  @Test
  void aReplacedSourceGetsNewAddresses() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      assertThat(sink.hasFeature("a.txt")).isFalse();
      sink.add(record("old text", "a.txt"));
      sink.commit();
      assertThat(sink.hasFeature("a.txt")).isTrue();
    }
    try (LuceneSink sink = LuceneSink.open(path)) {
      assertThat(sink.hasFeature("a.txt")).isTrue();
      sink.deleteRecords("a.txt");
      sink.add(record("new text", "a.txt"));
      sink.commit();
    }
    assertThat(texts("a.txt")).containsExactly("3 new text");
  }

  @Test
  void aRefusedRecordLeavesNoTrace() throws IOException {
    AnnotatedText deep = record("deep", "a.txt");
    for (int i = 0; i <= NestedSpans.MAX_LEVELS; i++) {
      deep.annotate("<d>", 0, 0);
    }
    try (LuceneSink sink = LuceneSink.open(path)) {
      assertThatThrownBy(() -> sink.add(deep)).isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> sink.add(new AnnotatedText())).hasMessageContaining("one address");
      sink.add(record("fine", "a.txt"));
      sink.commit();
    }
    assertThat(texts("a.txt")).containsExactly("0 fine");
  }

  @Test
  void anEmptyIndexHasNoHitsAndStillRefusesAnEndlessQuery() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.commit();
    }
    try (LuceneIndex index = LuceneIndex.open(path)) {
      assertThat(index.hits(Expr.text("a")).next()).isFalse();
      assertThat(index.features("").next()).isFalse();
      assertThat(index.translate(0, 9)).isEmpty();
      assertThatThrownBy(() -> index.hits(Expr.window(3)))
          .isInstanceOf(InvalidQueryException.class);
      assertThatThrownBy(() -> index.count(Expr.window(3)))
          .isInstanceOf(InvalidQueryException.class);
    }
  }

  @Test
  void aSecondSinkIsRefusedAndDisturbsNothing() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.add(record("kept", "a.txt"));
      assertThatThrownBy(() -> LuceneSink.open(path))
          .isInstanceOf(LockObtainFailedException.class)
          .hasMessageContaining("being written");
      sink.commit();
    }
    assertThat(texts("a.txt")).containsExactly("0 kept");
  }

  @Test
  void anotherProgramsIndexIsRefusedAndKeepsItsCommits() throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE);
    try (Directory directory = FSDirectory.open(path)) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.commit();
        writer.addDocument(List.of());
      }
      assertThatThrownBy(() -> LuceneSink.open(path)).hasMessageContaining("no annotated records");
      assertThatThrownBy(() -> LuceneIndex.open(path)).hasMessageContaining("no annotated records");
      assertThat(DirectoryReader.listCommits(directory)).hasSize(2);
    }
  }

  @Test
  void aDirectoryWithOtherFilesIsRefusedAndKeepsThem() throws IOException {
    Path file = Files.createFile(Files.createDirectory(path).resolve("_config.yml"));
    assertThatThrownBy(() -> LuceneSink.open(path)).hasMessageContaining("holds _config.yml");
    assertThatThrownBy(() -> LuceneSink.open(file)).hasMessageContaining("not a directory");
    assertThat(FSDirectory.listAll(path)).containsExactly("_config.yml");
  }

  @Test
  void whatASinkLeftBeforeItsFirstCommitIsReplaced() throws IOException {
    Files.createDirectory(path);
    for (String name : List.of(IndexWriter.WRITE_LOCK_NAME, "_0.fdt", "pending_segments_1")) {
      Files.createFile(path.resolve(name));
    }
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.add(record("kept", "a.txt"));
      sink.commit();
    }
    assertThat(texts("a.txt")).containsExactly("0 kept");
  }

  @Test
  void anIndexIsRefusedWithOtherWordsThanItsOwn() throws IOException {
    Featurizer asWritten =
        new Featurizer() {
          @Override
          public String name() {
            return "as-written";
          }

          @Override
          public String feature(String word) {
            return word;
          }
        };
    Words words = new Words(Words.standard().tokenizer(), asWritten);
    try (LuceneSink sink = LuceneSink.open(path, words)) {
      assertThatThrownBy(() -> sink.add(record("x", "a.txt"))).hasMessageContaining("words");
      sink.add(new AnnotatedText(words).appendText("Rose rose"));
      sink.commit();
    }
    assertThatThrownBy(() -> LuceneIndex.open(path))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("featurizer as-written");
    assertThatThrownBy(() -> LuceneSink.open(path)).isInstanceOf(IllegalArgumentException.class);
    try (LuceneIndex index = LuceneIndex.open(path, words)) {
      assertThat(index.hits(Expr.text("Rose")).toList()).containsExactly(new Annotation(0, 0));
    }
  }
}
