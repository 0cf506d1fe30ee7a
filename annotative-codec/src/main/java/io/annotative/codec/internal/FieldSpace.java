package io.annotative.codec.internal;

import io.annotative.internal.io.PageFile;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.StoredList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The address space of one field in one segment. It may be shared between threads. */
final class FieldSpace {
  private final PageFile lists;
  private final long basesPosition;
  private final int documents;
  private volatile @Nullable Partition partition;

  FieldSpace(PageFile lists, long basesPosition, int documents) {
    this.lists = lists;
    this.basesPosition = basesPosition;
    this.documents = documents;
  }

  PageFile lists() {
    return lists;
  }

  /** Returns where the documents lie, which the first call reads into memory. */
  Partition partition() throws IOException {
    Partition known = partition;
    return known != null ? known : load();
  }

  private synchronized Partition load() throws IOException {
    Partition known = partition;
    if (known == null) {
      long[] bases = new long[documents + 1];
      Cursor cursor = new StoredList(lists.reader(), basesPosition, bases.length, 0).cursor(false);
      for (int at = 0; cursor.nextBatch(); at += cursor.size) {
        System.arraycopy(cursor.starts, 0, bases, at, cursor.size);
      }
      known = new Partition(bases);
      partition = known;
    }
    return known;
  }
}
