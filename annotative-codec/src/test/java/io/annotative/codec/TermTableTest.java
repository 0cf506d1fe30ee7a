package io.annotative.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class TermTableTest {
  @Test
  void exactLookUpsAgreeWithAWalkThroughTheDictionary() throws IOException {
    for (int seed : Seeds.upTo(6)) {
      Random random = new Random(seed * 7919L);
      int vocabulary = 1 << random.nextInt(15);
      NavigableMap<String, Long> counts = new TreeMap<>();
      try (Directory directory = new ByteBuffersDirectory()) {
        try (IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setCodec(new AnnotativeCodec()))) {
          for (int doc = 0; doc < 300; doc++) {
            List<String> words =
                Stream.generate(() -> word(random, vocabulary)).limit(100).toList();
            words.forEach(word -> counts.merge(word, 1L, Long::sum));
            writer.addDocument(
                List.of(new TextField("f", String.join(" ", words), Field.Store.NO)));
          }
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          TermsEnum terms = reader.leaves().get(0).reader().terms("f").iterator();
          for (int i = 0; i < 5000; i++) {
            check(terms, word(random, 2 * vocabulary), counts, random);
          }
        }
      }
    }
  }

  /** Some are too long for the table. */
  private static String word(Random random, int vocabulary) {
    int number = random.nextInt(1 + random.nextInt(vocabulary));
    return "w".repeat(number % 7 == 0 ? 55 + number % 20 : 1) + number;
  }

  private static void check(
      TermsEnum terms, String word, NavigableMap<String, Long> counts, Random random)
      throws IOException {
    assertThat(terms.seekExact(new BytesRef(word))).as(word).isEqualTo(counts.containsKey(word));
    if (counts.containsKey(word)) {
      assertThat(terms.term().utf8ToString()).isEqualTo(word);
      long occurrences = 0;
      for (PostingsEnum docs = terms.postings(null, PostingsEnum.FREQS);
          docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
        occurrences += docs.freq();
      }
      assertThat(occurrences).isEqualTo(terms.totalTermFreq()).isEqualTo(counts.get(word));
      if (random.nextBoolean()) {
        BytesRef next = terms.next();
        assertThat(next == null ? null : next.utf8ToString()).isEqualTo(counts.higherKey(word));
      }
    }
  }
}
