package io.annotative.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.rank.Embedder;
import io.annotative.rank.VectorModel;
import io.annotative.rank.VectorRanker;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxEmbedderTest {
  private static final String MODEL = "all-minilm-l6-v2-q";

  @TempDir Path folder;

  private Path copy(String suffix) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/" + MODEL + suffix)) {
      Files.copy(in, folder.resolve(MODEL + suffix));
    }
    return folder.resolve(MODEL + suffix);
  }

  @Test
  void textsAreFoundByTheirMeaningUntilTheModelChanges() throws IOException {
    Path model = copy(".onnx");
    assertThatThrownBy(() -> Embedder.open(model.toString()))
        .hasMessageContaining("tokenizer.json");
    copy("-tokenizer.json");
    String name;
    try (Embedder embedder = Embedder.open(model.toString());
        Store store = Store.open(folder.resolve("index"))) {
      name = embedder.name();
      try (Transaction transaction = store.begin()) {
        transaction.append("Bake the loaf for an hour.");
        transaction.append("The ferry waits in the harbour.");
        transaction.append("word ".repeat(2000));
        transaction.commit();
      }
      try (Transaction transaction = store.begin()) {
        VectorModel.embeddedBy(embedder).annotate(transaction);
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot()) {
        VectorRanker ranker = new VectorRanker(snapshot, "vectors");
        assertThat(ranker.content(ranker.search(embedder.embedQuery("ship at a port"), 1).get(0)))
            .contains("ferry");
        assertThat(ranker.content(ranker.search(embedder.embedQuery("making bread"), 1).get(0)))
            .contains("loaf");
      }
    }
    Embedder.open(name).close();
    Files.writeString(model, "something else");
    assertThatThrownBy(() -> Embedder.open(name)).hasMessageContaining("has changed");
    assertThatThrownBy(() -> Embedder.open(model.toString())).hasMessageContaining("no model");
  }

  @Test
  void wordsAreCutIntoTheLongestPieces() throws IOException {
    Map<String, String> file =
        new HashMap<>(Map.of("/model/type", "WordPiece", "/normalizer/lowercase", "true"));
    List<String> vocabulary = List.of("[CLS]", "[SEP]", "[UNK]", "cafe", "ca", "##s", "~1", "中");
    vocabulary.forEach(piece -> file.put("/model/vocab/" + piece, "" + vocabulary.indexOf(piece)));
    assertThat(new WordPieces(file).encode("CAFÉS/cax中中", 99))
        .containsExactly(0, 3, 5, 6, 2, 7, 7, 1);
    assertThat(new WordPieces(file).encode("cafes cafes", 4)).containsExactly(0, 3, 5, 1);
  }
}
