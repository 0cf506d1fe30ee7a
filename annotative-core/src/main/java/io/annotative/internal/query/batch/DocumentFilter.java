package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;

/** Keeps the hits that cross no document. */
final class DocumentFilter extends NarrowingCursor {
  private final Partition partition;

  DocumentFilter(Cursor operand, Partition partition) {
    super(operand);
    this.partition = partition;
  }

  @Override
  int narrow(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (partition.startOf(ends[i]) <= starts[i]) {
        move(i, kept++);
      }
    }
    return kept;
  }
}
