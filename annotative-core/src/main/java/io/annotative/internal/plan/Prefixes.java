package io.annotative.internal.plan;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;

/** Plans the union of all the words with a prefix, however many they are. */
final class Prefixes {
  private static final int MAX_CURSORS = 16;

  /** A shorter list costs less to read at once than to pass through a tree of unions. */
  private static final int SHORT_LIST = 2048;

  private Prefixes() {}

  static Plan plan(String prefix, List<AnnotationList> words, Plans plans) throws IOException {
    String label = prefix + "*";
    List<Plan> parts = new ArrayList<>();
    long[] addresses = new long[0];
    int count = 0;
    for (AnnotationList word : words) {
      Shape shape = word.shape();
      boolean plain = shape.points() && !shape.valued();
      if (words.size() <= MAX_CURSORS || !plain || shape.estimate() > SHORT_LIST) {
        parts.add(Plans.leaf(label, word));
        continue;
      }
      for (Cursor cursor = word.cursor(false); cursor.nextBatch(); count += cursor.size) {
        addresses = ArrayUtil.grow(addresses, count + cursor.size);
        System.arraycopy(cursor.starts, 0, addresses, count, cursor.size);
      }
    }
    if (count > 0) {
      parts.add(Plans.leaf(label + " (its rarer words)", HeapList.ofAddresses(addresses, count)));
    }
    return plans.oneOf(parts);
  }
}
