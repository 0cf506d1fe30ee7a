package io.annotative.queries.internal;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A term's postings, with lengths and values read from the payloads. */
final class TermOccurrences implements Occurrences {
  private final TermsEnum dictionary;
  private final BytesRef term;
  private final TermState state;
  private final boolean hasPayloads;
  private final SpanPayload payload = new SpanPayload();
  private @Nullable PostingsEnum positions;

  /** Notes the term that the dictionary stands on, and comes back to it when needed. */
  TermOccurrences(TermsEnum dictionary, boolean hasPayloads) throws IOException {
    this.dictionary = dictionary;
    this.term = BytesRef.deepCopyOf(dictionary.term());
    this.state = dictionary.termState();
    this.hasPayloads = hasPayloads;
  }

  @Override
  public DocIdSetIterator documents() throws IOException {
    return postings(PostingsEnum.NONE);
  }

  @Override
  public long read(int doc, long base, HeapList into) throws IOException {
    if (positions == null) {
      positions = postings(hasPayloads ? PostingsEnum.PAYLOADS : PostingsEnum.POSITIONS);
    }
    QueryScope.tick();
    long greatest = -1;
    if ((positions.docID() < doc ? positions.advance(doc) : positions.docID()) == doc) {
      for (int left = positions.freq(); left > 0; left--) {
        if (left % Cursor.BATCH == 0) {
          QueryScope.checkBytes("a document's positions", into.ramBytesUsed());
        }
        long start = base + positions.nextPosition();
        if (hasPayloads) {
          payload.read(positions.getPayload());
        }
        into.add(start, start + payload.length(), payload.kind(), payload.bits());
        greatest = Math.max(greatest, start + payload.length());
      }
    }
    return greatest;
  }

  private PostingsEnum postings(int flags) throws IOException {
    dictionary.seekExact(term, state);
    return dictionary.postings(null, flags);
  }
}
