package io.annotative.internal.store.replay;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.PriorityQueue;

/** Reads several lists as one stream, ordered by start and then the longest first. */
final class ByStart {
  private final PriorityQueue<Cursor> queue =
      new PriorityQueue<>(
          (a, b) ->
              a.start() != b.start()
                  ? Long.compare(a.start(), b.start())
                  : Long.compare(b.end(), a.end()));

  long start;
  long end;

  void include(AnnotationList list) throws IOException {
    Cursor cursor = list.cursor(false);
    if (cursor.nextBatch()) {
      queue.add(cursor);
    }
  }

  boolean next() throws IOException {
    Cursor cursor = queue.poll();
    if (cursor == null) {
      return false;
    }
    start = cursor.start();
    end = cursor.end();
    cursor.consume(1);
    if (!cursor.exhausted()) {
      queue.add(cursor);
    }
    return true;
  }
}
