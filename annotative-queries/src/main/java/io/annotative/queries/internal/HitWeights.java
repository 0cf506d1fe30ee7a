package io.annotative.queries.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.queries.internal.postings.TermEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.BytesRef;

/**
 * The statistics of a query's words in one search, and the scorer that a similarity makes of them.
 * As in a phrase query, they are gathered up front, and the segments then reuse the look-ups.
 */
public final class HitWeights {
  private final List<LeafReaderContext> leaves;
  private final List<Map<String, Optional<TermEntry.Found>>> found = new ArrayList<>();
  private final String field;
  private final Similarity.SimScorer scorer;

  public HitWeights(IndexSearcher searcher, String field, QueryTerms query, float boost)
      throws IOException {
    this.field = field;
    this.leaves = searcher.getTopReaderContext().leaves();
    List<String> plain = query.weighed();
    List<String> tokens = query.weighedAsTokens();
    List<String> sought = new ArrayList<>(plain);
    sought.addAll(tokens.equals(plain) ? List.of() : tokens);
    boolean hasTokens = false;
    for (LeafReaderContext leaf : leaves) {
      Terms terms = SegmentQuery.positions(leaf.reader(), field);
      TermsEnum dictionary = terms == null || sought.isEmpty() ? TermsEnum.EMPTY : terms.iterator();
      Map<String, Optional<TermEntry.Found>> own = new HashMap<>();
      for (int i = 0; i < sought.size(); i++) {
        if (!own.containsKey(sought.get(i))) {
          Optional<TermEntry.Found> term = SegmentTerms.find(dictionary, sought.get(i));
          own.put(sought.get(i), term);
          // A token that is no standard word, such as "don't", shows how the field was read.
          hasTokens |= i >= plain.size() && term.isPresent();
        }
      }
      found.add(own);
    }
    CollectionStatistics collection = searcher.collectionStatistics(field);
    // A field may have late terms alone.
    collection = collection != null ? collection : new CollectionStatistics(field, 1, 1, 1, 1);
    List<TermStatistics> statistics = new ArrayList<>();
    for (String name : hasTokens ? tokens : plain) {
      addStatistics(searcher, new Term(field, name), name, collection, statistics);
    }
    if (statistics.isEmpty()) {
      long half = (collection.docCount() + 1) / 2;
      statistics.add(new TermStatistics(new BytesRef(), half, half));
    }
    this.scorer =
        searcher
            .getSimilarity()
            .scorer(boost, collection, statistics.toArray(new TermStatistics[0]));
  }

  private void addStatistics(
      IndexSearcher searcher,
      Term term,
      String name,
      CollectionStatistics collection,
      List<TermStatistics> to)
      throws IOException {
    int documents = 0;
    long count = 0;
    for (Map<String, Optional<TermEntry.Found>> segment : found) {
      TermEntry.Found entry = requireNonNull(segment.get(name)).orElse(null);
      documents += entry == null ? 0 : entry.documents();
      count += entry == null ? 0 : entry.count();
    }
    if (documents > 0) {
      // The field's totals leave late terms out, and a term must not exceed them.
      int most = (int) Math.min(documents, collection.docCount());
      to.add(
          searcher.termStatistics(
              term, most, Math.max(most, Math.min(count, collection.sumTotalTermFreq()))));
    }
  }

  public SegmentSimilarity in(LeafReader segment) {
    return new SegmentSimilarity(scorer, segment, field);
  }

  /** Returns the look-ups that were made in a segment, if it is one of the search's. */
  public Map<String, Optional<TermEntry.Found>> lookUps(LeafReaderContext leaf) {
    return leaf.ord < leaves.size() && leaves.get(leaf.ord).reader().equals(leaf.reader())
        ? found.get(leaf.ord)
        : Map.of();
  }
}
