package io.annotative.queries.internal.postings;

import io.annotative.internal.query.plan.Plan;
import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * A plan on postings. It reads positions only in documents that have every term that a hit needs,
 * and in a long document only until it has a first hit, unless all are asked for.
 */
public final class DocumentPlan {
  /** Positions are first read up to here, and then four times as far each time. */
  private static final long FIRST_HORIZON = 256;

  private final Step root;
  private final DocIdSetIterator documents;

  /** The same, if all but its rarest term wait until the other clauses have had their say. */
  private final @Nullable Intersection deferred;

  private final long firstHorizon;
  private final int terms;
  private boolean complete;

  private DocumentPlan(Branch branch, Steps steps, boolean clause) {
    this.deferred = clause && branch.documents instanceof Intersection all ? all : null;
    this.root = branch.step;
    this.documents = branch.documents;
    this.firstHorizon = steps.causal ? FIRST_HORIZON : Long.MAX_VALUE;
    this.terms = steps.terms;
  }

  /**
   * Returns nothing if the plan tests values or words, follows links, lists windows, or repeats its
   * terms many times.
   *
   * @param clause whether other clauses will rule out some of its documents
   */
  public static Optional<DocumentPlan> of(Plan plan, boolean clause) throws IOException {
    Steps steps = new Steps();
    return steps.branch(plan).map(branch -> new DocumentPlan(branch, steps, clause));
  }

  /** Moves to a later document that may have a hit. The other methods are about that one. */
  public int advance(int target) throws IOException {
    if (deferred != null) {
      return deferred.propose(target);
    }
    return target == documents.docID() + 1 ? documents.nextDoc() : documents.advance(target);
  }

  public long cost() {
    return documents.cost();
  }

  private boolean hasTerms() throws IOException {
    return deferred == null || deferred.confirm();
  }

  public int terms() {
    return terms;
  }

  /** Returns a bound on the number of hits, without reading a position. */
  public long mostHits() throws IOException {
    return hasTerms() ? root.mostHits(documents.docID()) : 0;
  }

  public boolean hasHit() throws IOException {
    if (!hasTerms()) {
      return false;
    }
    int doc = documents.docID();
    for (long horizon = firstHorizon; ; horizon *= 4) {
      complete = !root.find(doc, horizon);
      if (complete || (root.size > 0 && root.ends[0] <= horizon)) {
        return root.size > 0;
      }
    }
  }

  /** Finds the rest of the hits after {@link #hasHit}, and counts them all. */
  public int countHits() throws IOException {
    if (!complete) {
      root.find(documents.docID(), Long.MAX_VALUE);
      complete = true;
    }
    return root.size;
  }

  public long start(int hit) {
    return root.starts[hit];
  }

  public long end(int hit) {
    return root.ends[hit];
  }
}
