package io.annotative.experiments.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.SourceDocument;
import io.annotative.ingest.BadInputException;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
  private static final List<SourceDocument> ONE =
      List.of(new SourceDocument("one", "tide", null, null));

  @TempDir Path folder;

  private static IndexSettings settings(boolean impacts) {
    Analysis analysis = impacts ? Analysis.whitespace().withVectors() : Analysis.english();
    return new IndexSettings(analysis, impacts, true, true, true, false, 2, List.of());
  }

  private static Engine.Feed feed(List<SourceDocument> documents) {
    return sink -> {
      for (SourceDocument document : documents) {
        sink.add(document);
      }
      return documents.size();
    };
  }

  private static Searcher open(Engine engine, Path index) throws IOException {
    return engine == Engine.STORE ? byModel(Snapshot.open(index)) : LuceneSearcher.open(index);
  }

  private static String word(Random random) {
    return "w" + (int) Math.pow(300, random.nextDouble());
  }

  private static void index(Engine engine, Path index, IndexSettings settings, Engine.Feed feed)
      throws IOException {
    engine.index(index, settings, feed, note -> assertThat(note).isNull());
  }

  private static Searcher byModel(Snapshot snapshot) throws IOException {
    RankingModel model = RankingModel.read(snapshot, "terms", Analysis::named).orElseThrow();
    return new ModelSearcher(snapshot, model, snapshot);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEnginesRankAlike(boolean impacts) throws IOException {
    Random random = new Random(5);
    List<SourceDocument> documents = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      List<String> words =
          Stream.generate(() -> word(random)).limit(1 + random.nextInt(60)).toList();
      String vector =
          words.stream()
              .distinct()
              .map(word -> '"' + word + "\":" + (1 + random.nextInt(9)))
              .collect(Collectors.joining(",", "{", "}"));
      documents.add(
          new SourceDocument("d" + i, String.join(" ", words), impacts ? vector : null, "<p/>"));
    }
    for (Engine engine : Engine.values()) {
      index(engine, folder.resolve(engine.toString()), settings(impacts), feed(documents));
    }
    try (Searcher store = open(Engine.STORE, folder.resolve("store"));
        Searcher lucene = open(Engine.LUCENE, folder.resolve("lucene"))) {
      for (int i = 0; i < 25; i++) {
        Map<String, Float> query =
            store.analysis().extract("w1 " + word(random) + " " + word(random));
        Map<String, Float> expanded = store.expand(query, Feedback.standard());
        assertThat(lucene.expand(query, Feedback.standard())).isEqualTo(expanded);
        int hits = 1 + random.nextInt(50);
        assertThat(lucene.search(query, hits)).hasSize(hits).isEqualTo(store.search(query, hits));
        assertThat(lucene.search(expanded, hits)).isEqualTo(store.search(expanded, hits));
      }
    }
  }

  private static List<String> ids(Engine engine, Path index) throws IOException {
    try (Searcher searcher = open(engine, index)) {
      return searcher.search(Map.of("tide", 1f), 10).stream().map(Searcher.Result::id).toList();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIndexIsReplacedWholeOrNotAtAll(Engine engine) throws IOException {
    Path index = folder.resolve("index");
    Engine.Feed failing =
        sink -> {
          sink.add(new SourceDocument("half", "tide", null, null));
          throw new BadInputException("f", 2, "bad");
        };
    assertThatThrownBy(() -> index(engine, index, settings(false), failing)).hasMessage("f:2: bad");
    assertThat(index).doesNotExist();

    index(
        engine,
        index,
        settings(false),
        feed(List.of(new SourceDocument("old", "tide", null, null))));
    assertThatThrownBy(() -> index(engine, index, settings(false), failing)).hasMessage("f:2: bad");
    assertThat(ids(engine, index)).containsExactly("old");

    index(
        engine,
        index,
        settings(true),
        feed(List.of(new SourceDocument("new", "", "{\"tide\":2}", null))));
    assertThat(ids(engine, index)).containsExactly("new");
  }

  @ParameterizedTest
  @EnumSource
  void otherFilesAreNeverReplaced(Engine engine) throws IOException {
    Path notes = Files.writeString(folder.resolve("_0.txt"), "mine");
    assertThatThrownBy(() -> index(engine, folder, settings(false), feed(List.of())))
        .hasMessageContaining("neither an index nor an empty directory");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aStoreOfOtherTextIsNotReplacedThoughItHasNoRecords() throws IOException {
    try (Store store = Store.open(folder);
        Transaction transaction = store.begin()) {
      transaction.add(new AnnotatedText().appendText("my own text"));
      transaction.commit();
    }
    assertThatThrownBy(() -> index(Engine.STORE, folder, settings(false), feed(ONE)))
        .hasMessageContaining("did not make");
    try (Snapshot snapshot = Snapshot.open(folder)) {
      assertThat(snapshot.translate(0, 2)).isEqualTo("my own text");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFirstRunThatWasStoppedCanBeRepeated(Engine engine) throws IOException {
    Path live = folder.resolve("live");
    Path stopped = Files.createDirectory(folder.resolve("stopped"));
    index(
        engine,
        live,
        settings(false),
        sink -> {
          for (String name : FSDirectory.listAll(live)) {
            Files.copy(live.resolve(name), stopped.resolve(name));
          }
          return feed(ONE).into(sink);
        });
    if (engine == Engine.LUCENE) {
      Files.writeString(stopped.resolve("_0.fdt"), "half a segment");
    }
    index(engine, stopped, settings(false), feed(ONE));
    assertThat(ids(engine, stopped)).containsExactly("one");
  }
}
