package io.annotative.benchmarks;

import static java.util.Objects.requireNonNull;

import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** Draws words, by a seed, from three bands of document frequency. */
final class Bands {
  /**
   * A band holds the words that are in at least this share of the documents and in no band above.
   */
  enum Band {
    HIGH(0.05),
    MEDIUM(0.005),
    LOW(0.0005);

    private final double share;

    Band(double share) {
      this.share = share;
    }
  }

  private final Map<Band, List<String>> words = new EnumMap<>(Band.class);
  private final Random random;

  Bands(LeafReader reader, String field, long seed) throws IOException {
    this.random = new Random(seed);
    TermsEnum terms = Terms.getTerms(reader, field).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      String word = term.utf8ToString();
      for (Band band : Band.values()) {
        if (terms.docFreq() >= band.share * reader.maxDoc() && Words.isWord(word)) {
          words.computeIfAbsent(band, unused -> new ArrayList<>()).add(word);
          break;
        }
      }
    }
  }

  int size(Band band) {
    return words.getOrDefault(band, List.of()).size();
  }

  String one(Band band) {
    List<String> options = requireNonNull(words.get(band), "the text is too short");
    return options.get(random.nextInt(options.size()));
  }

  /**
   * Returns distinct words in random order, save that one of the first two is from {@code band}.
   * The others are from that band or a more frequent one, each band being as likely.
   */
  List<String> draw(Band band, int count) {
    List<Band> allowed = List.copyOf(EnumSet.range(Band.HIGH, band));
    Set<String> drawn = new LinkedHashSet<>();
    while (drawn.size() < count) {
      Band from = drawn.isEmpty() ? band : allowed.get(random.nextInt(allowed.size()));
      List<String> options = requireNonNull(words.get(from), "the text is too short");
      drawn.add(options.get(random.nextInt(options.size())));
    }
    List<String> list = new ArrayList<>(drawn);
    Collections.swap(list, 0, random.nextInt(2));
    return list;
  }
}
