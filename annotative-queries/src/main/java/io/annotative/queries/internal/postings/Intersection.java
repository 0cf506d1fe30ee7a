package io.annotative.queries.internal.postings;

import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The documents of all of several iterators. Lucene's own conjunction serves every query in the
 * JVM, so its calls cannot be inlined; here they mostly reach one class of postings.
 */
final class Intersection extends DocIdSetIterator {
  private final DocIdSetIterator lead;
  private final DocIdSetIterator[] others;
  private int floor;

  Intersection(List<DocIdSetIterator> iterators) {
    List<DocIdSetIterator> flat = new ArrayList<>(iterators.size());
    for (DocIdSetIterator iterator : iterators) {
      if (iterator instanceof Intersection inner) {
        flat.add(inner.lead);
        Collections.addAll(flat, inner.others);
      } else {
        flat.add(iterator);
      }
    }
    flat.sort(Comparator.comparingLong(DocIdSetIterator::cost));
    this.lead = flat.get(0);
    this.others = flat.subList(1, flat.size()).toArray(new DocIdSetIterator[0]);
  }

  @Override
  public int docID() {
    return lead.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return align(lead.nextDoc());
  }

  @Override
  public int advance(int target) throws IOException {
    return align(lead.advance(target));
  }

  /** Moves only the rarest iterator, to a document that the others have not ruled out. */
  int propose(int target) throws IOException {
    int least = Math.max(target, floor);
    return least == lead.docID() + 1 ? lead.nextDoc() : lead.advance(least);
  }

  /** Tells whether the others have the document that was proposed. */
  boolean confirm() throws IOException {
    int doc = lead.docID();
    for (DocIdSetIterator other : others) {
      int at = other.docID();
      floor = at < doc ? other.advance(doc) : at;
      if (floor > doc) {
        return false;
      }
    }
    return true;
  }

  private int align(int doc) throws IOException {
    for (int i = 0, leaps = 0; i < others.length && doc != NO_MORE_DOCS; ) {
      DocIdSetIterator other = others[i++];
      int at = other.docID();
      at = at < doc ? other.advance(doc) : at;
      if (at > doc) {
        doc = lead.advance(at);
        i = 0;
        if (++leaps % Cursor.BATCH == 0) {
          QueryScope.tick();
        }
      }
    }
    return doc;
  }

  @Override
  public long cost() {
    return lead.cost();
  }
}
