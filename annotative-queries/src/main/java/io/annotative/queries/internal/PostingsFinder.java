package io.annotative.queries.internal;

import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import io.annotative.queries.internal.postings.DocumentPlan;
import java.io.IOException;
import java.util.Objects;

/**
 * Finds hits in a field of any postings format through a {@link DocumentPlan}. They carry no
 * values.
 */
final class PostingsFinder extends HitFinder {
  private final DocumentPlan plan;

  private int asked;

  PostingsFinder(DocumentPlan plan) {
    this.plan = plan;
  }

  @Override
  public int advance(int target) throws IOException {
    doc = plan.advance(target);
    return doc;
  }

  @Override
  public boolean matches() throws IOException {
    if (++asked % 16 == 0) {
      QueryScope.tick();
    }
    return plan.hasHit();
  }

  @Override
  public long mostHits() throws IOException {
    return plan.mostHits();
  }

  @Override
  public long countHits() throws IOException {
    return plan.countHits();
  }

  @Override
  public Hits hits() throws IOException {
    int count = plan.countHits();
    return new Hits() {
      private int hit = -1;

      @Override
      public boolean next() {
        return hit < count && ++hit < count;
      }

      @Override
      public long start() {
        return plan.start(Objects.checkIndex(hit, count));
      }

      @Override
      public long end() {
        return plan.end(Objects.checkIndex(hit, count));
      }

      @Override
      public Value value() {
        return Value.NONE;
      }
    };
  }

  @Override
  float matchCost() {
    return TERM_COST * (float) plan.terms();
  }

  @Override
  public long cost() {
    return plan.cost();
  }
}
