package io.annotative.queries.internal;

import io.annotative.internal.list.AnnotationList;
import io.annotative.queries.internal.late.LayeredSegment;
import io.annotative.queries.internal.postings.CachedSpans;
import io.annotative.queries.internal.postings.DocumentPlan;
import io.annotative.queries.internal.postings.Occurrences;
import io.annotative.queries.internal.postings.PostingsList;
import io.annotative.queries.internal.postings.TermEntry;
import org.apache.lucene.index.LeafReader;

/** A segment's terms as postings, for a {@link DocumentPlan}. */
final class PostingsSource extends TermsSource {
  private final long positions;

  private final LeafReader segment;
  private final String field;
  private final long visits;

  /** Makes a source for a plan that will visit about so many of a segment's documents. */
  PostingsSource(
      SegmentTerms terms, LeafReader segment, String field, long positions, long visits) {
    super(terms);
    this.field = field;
    this.segment = segment;
    this.positions = positions;
    this.visits = visits;
  }

  @Override
  AnnotationList listOf(Occurrences term) {
    return new PostingsList(
        term instanceof TermEntry entry && isIndexedFeature(entry)
            ? CachedSpans.of(entry, segment, field, visits)
            : term);
  }

  private boolean isIndexedFeature(TermEntry term) {
    return term.hasPayloads()
        && !LayeredSegment.isLate(term.found().state())
        && !terms.query.isWord(term.found().term().utf8ToString());
  }

  @Override
  public long addressLimit() {
    return positions;
  }

  @Override
  public boolean hasCursors() {
    return false;
  }
}
