package io.annotative.queries;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** Fuzzy words in our format, against the edit distance of each word. */
class OneEditTest {
  private static final int[] LETTERS = "abcé東𐐨z".codePoints().toArray();

  @Test
  void aFuzzyWordFindsTheWordsThatAreOneEditAway() throws IOException {
    for (int seed : Seeds.upTo(4)) {
      Random random = new Random(seed);
      // The last letter is in no word of the index.
      List<int[]> words =
          random
              .ints(seed % 2 == 0 ? 20 : 2000, 1, 6)
              .mapToObj(length -> word(random, length, LETTERS.length - 1))
              .toList();
      try (Analyzer analyzer = new KeywordAnalyzer();
          IndexWriter writer =
              new IndexWriter(
                  new ByteBuffersDirectory(),
                  new IndexWriterConfig(analyzer).setCodec(new AnnotativeCodec()))) {
        for (int[] word : words) {
          writer.addDocument(List.of(new TextField("f", text(word), Field.Store.NO)));
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          IndexSearcher searcher = new IndexSearcher(reader);
          for (int i = 0; i < 200; i++) {
            int[] sought = word(random, 1 + random.nextInt(5), LETTERS.length);
            assertThat(
                    searcher.count(new AnnotativeQuery("f", Expr.fuzzy(text(sought), 1), analyzer)))
                .as("seed %d: %s", seed, text(sought))
                .isEqualTo(words.stream().filter(word -> isNear(word, sought)).count());
          }
        }
      }
    }
  }

  private static int[] word(Random random, int length, int letters) {
    return random.ints(length, 0, letters).map(i -> LETTERS[i]).toArray();
  }

  private static String text(int[] word) {
    return new String(word, 0, word.length);
  }

  /** Takes off the start and the end that two words share, and looks at what is left. */
  private static boolean isNear(int[] a, int[] b) {
    int from = 0;
    int aTo = a.length;
    int bTo = b.length;
    while (from < aTo && from < bTo && a[from] == b[from]) {
      from++;
    }
    for (; from < aTo && from < bTo && a[aTo - 1] == b[bTo - 1]; aTo--) {
      bTo--;
    }
    boolean swapped =
        aTo - from == 2 && bTo == aTo && a[from] == b[from + 1] && a[from + 1] == b[from];
    return swapped || Math.max(aTo, bTo) - from <= 1;
  }
}
