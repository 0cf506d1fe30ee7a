package io.annotative.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.query.plan.Plan;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.IOException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class CopiedListsTest {
  @Test
  void copiesStayWithinTheBudgetAndTheLeastRecentGoesFirst() throws IOException {
    try (Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard())) {
      try (Transaction transaction = store.begin()) {
        for (int i = 0; i < 20_000; i++) {
          transaction.append("w" + i % 200);
        }
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot()) {
        CopiedLists lists = new CopiedLists(snapshot, 40_000);
        AnnotationList often = lists.oneOfMany("w0");
        AnnotationList once = lists.oneOfMany("w1");
        Plan.Leaf filter = (Plan.Leaf) lists.plan(Expr.parse("w1 OR w2"));
        for (int i = 2; i < 200; i++) {
          assertThat(lists.oneOfMany("w" + i).count()).isEqualTo(100);
          assertThat(lists.oneOfMany("w0")).isSameAs(often);
        }
        assertThat(lists.oneOfMany("w1")).isNotSameAs(once);
        assertThat(((Plan.Leaf) lists.plan(Expr.parse("w1 OR w2"))).list())
            .isNotSameAs(filter.list());
      }
    }
  }
}
