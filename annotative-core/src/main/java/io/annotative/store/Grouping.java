package io.annotative.store;

import io.annotative.index.GroupCounts;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.plan.Nodes;
import io.annotative.internal.store.replay.CodedTexts;
import io.annotative.internal.store.replay.StateLists;
import io.annotative.query.Expr;
import java.io.IOException;

/** Counts a query's hits by text, from a list's codes where it can and the content otherwise. */
final class Grouping {
  private final Snapshot snapshot;
  private final Expr query;
  private final StateLists lists;
  private final GroupCounts counts = new GroupCounts();

  Grouping(Snapshot snapshot, Expr query) {
    this.snapshot = snapshot;
    this.query = query;
    this.lists = snapshot.lists();
  }

  GroupCounts counts() throws IOException {
    Evaluator evaluator = Evaluator.of(query, lists);
    String feature = Nodes.narrowedFeature(query);
    if (query instanceof Expr.Feature
        && evaluator.levels().size() == 1
        && countFromTables(feature)) {
      return counts;
    }
    for (Cursor hits : evaluator.cursors(false)) {
      count(hits, lists.texts(feature));
    }
    return counts;
  }

  /** Reads no list at all, if every annotation that was written is coded and still there. */
  private boolean countFromTables(String feature) throws IOException {
    CodedTexts texts = lists.texts(feature);
    AnnotationList visible = lists.list(feature);
    if (!texts.isComplete() || visible == null || visible.count() != texts.annotations()) {
      return false;
    }
    for (int id = 0; id < texts.size(); id++) {
      counts.add(texts.text(id), texts.uses(id));
    }
    return true;
  }

  private void count(Cursor hits, CodedTexts texts) throws IOException {
    long[] byId = new long[texts.size()];
    while (hits.nextBatch()) {
      for (int i = 0; i < hits.size; i++) {
        int id = texts.find(hits.starts[i], hits.ends[i]);
        if (id == CodedTexts.UNKNOWN) {
          counts.add(snapshot.translate(hits.starts[i], hits.ends[i]), 1);
        } else {
          byId[id]++;
        }
      }
    }
    for (int id = 0; id < byId.length; id++) {
      counts.add(texts.text(id), byId[id]);
    }
  }
}
