package io.annotative.bridge.internal;

import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.query.eval.Gated;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.queries.internal.units.UnitPostings;
import io.annotative.queries.internal.units.Units;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * The lists of a snapshot that have anything within its units, with the counts that Lucene wants
 * beforehand. Finding them takes one pass over all the lists. Threads may share the result.
 */
public final class Vocabulary {
  /**
   * One list as a term.
   *
   * @param term its name in Lucene
   * @param feature its name in the snapshot
   * @param depth which of the feature's terms it is
   * @param documents how many units have it
   * @param occurrences how often they do
   */
  record Entry(BytesRef term, String feature, int depth, int documents, long occurrences) {}

  private final Snapshot snapshot;
  private final Units units;
  private final List<Entry> words = new ArrayList<>();
  private final List<Entry> all = new ArrayList<>();
  private final int[] lengths;
  private final FixedBitSet withWords;
  private final FixedBitSet withAny;
  private long outside;

  public Vocabulary(Snapshot snapshot, Units units) throws IOException {
    this.snapshot = snapshot;
    this.units = units;
    this.lengths = new int[units.count()];
    this.withWords = new FixedBitSet(units.count());
    this.withAny = new FixedBitSet(units.count());
    snapshot.gate().run(this::takeAll);
    all.sort(Comparator.comparing(Entry::term));
    words.sort(Comparator.comparing(Entry::term));
  }

  private void takeAll() throws IOException {
    ListSource lists = snapshot.lists();
    take(FeatureNames.MARKS, lists);
    for (IndexView.Features features = snapshot.features(""); features.next(); ) {
      take(features.name(), lists);
    }
  }

  private void take(String feature, ListSource source) throws IOException {
    List<AnnotationList> lists = listsOf(feature, source);
    outside += isClipped(feature) ? 0 : count(lists);
    for (int depth = 0; depth < lists.size(); depth++) {
      boolean word = depth == 0 && snapshot.words().isWordFeature(feature);
      PostingsEnum postings = postings(feature, lists, depth, false, 0);
      int documents = 0;
      long occurrences = 0;
      for (int doc; (doc = postings.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; documents++) {
        occurrences += postings.freq();
        withAny.set(doc);
        if (word) {
          withWords.set(doc);
          lengths[doc] += postings.freq();
        }
      }
      if (documents == 0) {
        break;
      }
      outside -= isClipped(feature) ? 0 : occurrences;
      BytesRef term = new BytesRef(FeatureNames.level(feature, depth));
      Entry entry = new Entry(term, feature, depth, documents, occurrences);
      all.add(entry);
      if (word) {
        words.add(entry);
      }
    }
  }

  private static long count(List<AnnotationList> lists) throws IOException {
    long count = 0;
    for (AnnotationList list : lists) {
      count += list.count();
    }
    return count;
  }

  private static List<AnnotationList> listsOf(String feature, ListSource source)
      throws IOException {
    if (!feature.equals(FeatureNames.MARKS)) {
      return source.levels(feature);
    }
    AnnotationList marks = source.list(feature);
    return marks == null ? List.of() : List.of(marks);
  }

  /** Queries learn from these two lists where a document's words and its end are. */
  private static boolean isClipped(String feature) {
    return feature.equals(FeatureNames.MARKS) || feature.equals(FeatureNames.RECORD);
  }

  private PostingsEnum postings(
      String feature, List<AnnotationList> lists, int depth, boolean values, long cost)
      throws IOException {
    UnitPostings.Reading reading = UnitPostings.Reading.PLAIN;
    if (isClipped(feature)) {
      reading = UnitPostings.Reading.CLIPPED;
    } else if (feature.startsWith("@") && !feature.endsWith(":")) {
      // A store does not record which values are links. "@id:" is a key of a JSON object.
      reading = UnitPostings.Reading.LINKS;
    }
    List<PostingsEnum> layers = new ArrayList<>(lists.size());
    for (AnnotationList list : lists) {
      layers.add(
          new UnitPostings(
              Gated.cursor(snapshot.gate(), list.cursor(values)), units, reading, cost));
    }
    return layers.size() == 1 ? layers.get(0) : new RenumberedLayer(layers, depth);
  }

  PostingsEnum postings(Entry entry, boolean values) throws IOException {
    return snapshot
        .gate()
        .call(
            () -> {
              List<AnnotationList> lists = listsOf(entry.feature(), snapshot.lists());
              return postings(entry.feature(), lists, entry.depth(), values, entry.documents());
            });
  }

  /** Returns the words as a field. */
  public UnitField words() {
    return new UnitField(this, words, withWords, lengths, false);
  }

  /** Returns the words and all the annotations as a field. */
  public UnitField everything() {
    return new UnitField(this, all, withAny, lengths, true);
  }

  /** Counts the annotations that lie within no unit. It holds for units that do not overlap. */
  public long outside() {
    return outside;
  }
}
