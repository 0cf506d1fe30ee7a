package io.annotative.codec.internal;

import io.annotative.internal.format.ListFormat;
import io.annotative.internal.io.PageFile;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The address space of one field in one segment. It may be shared between threads. */
final class FieldSpace {
  private final ListFormat format;
  private final PageFile lists;
  private final long basesPosition;
  private final int documents;
  private volatile @Nullable Partition partition;

  FieldSpace(ListFormat format, PageFile lists, long basesPosition, int documents) {
    this.format = format;
    this.lists = lists;
    this.basesPosition = basesPosition;
    this.documents = documents;
  }

  ListFormat format() {
    return format;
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
      Cursor cursor = format.open(lists.reader(), basesPosition, bases.length, 0).cursor(false);
      for (int at = 0; cursor.nextBatch(); at += cursor.size) {
        System.arraycopy(cursor.starts, 0, bases, at, cursor.size);
      }
      known = new Partition(bases);
      partition = known;
    }
    return known;
  }
}
