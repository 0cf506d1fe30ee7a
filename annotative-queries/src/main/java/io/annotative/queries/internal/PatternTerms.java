package io.annotative.queries.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.codec.internal.IndexedTerms;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.pattern.FeatureUnion;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.pattern.UnionBuilder;
import io.annotative.queries.internal.late.LayeredSegment;
import io.annotative.queries.internal.postings.ListedSpans;
import io.annotative.queries.internal.postings.Occurrences;
import io.annotative.queries.internal.postings.RareWords;
import io.annotative.queries.internal.postings.TermEntry;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/** What a query's patterns stand for in a segment's field. Each is expanded once. */
final class PatternTerms {
  /** So few lists of features serve as levels, which spares reading them whole. */
  private static final int FEW_LISTS = 4;

  private static final int TERM_BYTES = 200;

  private final Terms field;
  private final TermsEnum dictionary;
  private final QueryTerms query;
  private final SpanPayload payload = new SpanPayload();
  private final Map<String, List<TermEntry>> expanded = new HashMap<>();
  private final Map<String, List<? extends Occurrences>> gathered = new HashMap<>();

  /** The terms that it finds will be opened through {@code dictionary}. */
  PatternTerms(Terms field, TermsEnum dictionary, QueryTerms query) {
    this.field = field;
    this.dictionary = dictionary;
    this.query = query;
  }

  /** Returns the terms that fit, in order. Those of features include their further levels. */
  List<TermEntry> of(TermSet pattern) throws IOException {
    List<TermEntry> found = expanded.get(pattern.key());
    if (found == null) {
      found = new ArrayList<>();
      TermsEnum fitting = pattern.in(field);
      for (BytesRef term = fitting.next(); term != null; term = fitting.next()) {
        QueryScope.checkBytes(pattern.label(), (long) TERM_BYTES * found.size());
        if (isWord(fitting, pattern) != pattern.isForFeatures()) {
          TermEntry.Found place = TermEntry.Found.at(fitting, BytesRef.deepCopyOf(term));
          found.add(new TermEntry(dictionary, place, field.hasPayloads()));
          pattern.checkExpansion(found.size());
        }
      }
      expanded.put(pattern.key(), found);
    }
    return found;
  }

  /**
   * An analyzer's word may have punctuation, as a source's name and "ner.person" do. Such a term is
   * a feature if it came late, or begins with a span or a value.
   */
  private boolean isWord(TermsEnum at, TermSet pattern) throws IOException {
    BytesRef term = at.term();
    if (SegmentTerms.isPlain(term)) {
      return true;
    }
    String name = new String(term.bytes, term.offset, term.length, UTF_8);
    if (!query.isWord(name) || pattern.isUnfolded(name)) {
      return false;
    }
    if (Words.isWord(name) || !field.hasPayloads()) {
      return true;
    }
    if (LayeredSegment.isLate(at.termState())) {
      return false;
    }
    PostingsEnum postings = at.postings(null, PostingsEnum.PAYLOADS);
    if (postings.nextDoc() == DocIdSetIterator.NO_MORE_DOCS) {
      return true;
    }
    postings.nextPosition();
    return !payload.read(postings.getPayload());
  }

  static String featureOf(TermEntry term) {
    return FeatureNames.visible(term.found().term().utf8ToString());
  }

  /** Merges the lists that our format has for {@link #of}, or takes them from its cache. */
  FeatureUnion merge(TermSet pattern, List<FeatureUnion.Member> members) throws IOException {
    return FeatureUnion.of(
        pattern.label(),
        members,
        field instanceof IndexedTerms own ? own.cache() : null,
        List.of(field, query.words(), query.readsTokens(), pattern.key()));
  }

  /** As {@link #of}, for a reader of postings: rare words come as one, and features as levels. */
  List<? extends Occurrences> gathered(TermSet pattern) throws IOException {
    List<? extends Occurrences> lists = gathered.get(pattern.key());
    if (lists == null) {
      List<TermEntry> terms = of(pattern);
      if (pattern.isForFeatures()) {
        lists = terms.size() <= FEW_LISTS ? terms : levels(pattern.label(), terms);
      } else {
        lists = RareWords.gather(terms);
      }
      gathered.put(pattern.key(), lists);
    }
    return lists;
  }

  private List<ListedSpans> levels(String label, List<TermEntry> terms) throws IOException {
    UnionBuilder union = new UnionBuilder(label, terms.stream().mapToLong(TermEntry::count).sum());
    PostingsEnum postings = null;
    for (TermEntry term : terms) {
      postings = term.postings(postings, PostingsEnum.PAYLOADS);
      HeapList list = new HeapList();
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        QueryScope.tick();
        for (int left = postings.freq(); left > 0; left--) {
          long start = ListedSpans.base(postings.docID()) + postings.nextPosition();
          payload.read(postings.getPayload());
          list.add(start, start + payload.length(), payload.kind(), payload.bits());
        }
      }
      union.add(featureOf(term), list.cursor(true));
    }
    return union.build().levels().stream().map(ListedSpans::new).toList();
  }
}
