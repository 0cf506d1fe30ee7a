package io.annotative.codec.internal;

import io.annotative.internal.format.v1.ListCursor;
import io.annotative.internal.format.v1.StoredList;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * A term's occurrences in one document. Lucene asks for their number before their positions, and a
 * list does not store it, so they are gathered first.
 */
final class DocumentOccurrences {
  private int[] positions = new int[8];
  private int count;
  private int current;

  private final boolean withPayloads;
  private final boolean withOffsets;

  // Payload i ends where payload i + 1 starts.
  private int[] startOffsets = IntsRef.EMPTY_INTS;
  private int[] endOffsets = IntsRef.EMPTY_INTS;
  private int[] payloadEnds = IntsRef.EMPTY_INTS;
  private final BytesRefBuilder payloads = new BytesRefBuilder();
  private final BytesRef payload = new BytesRef();
  private final SpanPayload span = new SpanPayload();
  private final ByteArrayDataInput probe = new ByteArrayDataInput();
  private @Nullable Attachment attachment;
  private int attachedBlock;
  private boolean attached;

  DocumentOccurrences(boolean withPayloads, boolean withOffsets) {
    this.withPayloads = withPayloads;
    this.withOffsets = withOffsets;
  }

  /** Returns the cursor to {@link #gather} from. */
  Cursor open(AnnotationList list) throws IOException {
    this.attachedBlock = -1;
    this.attached = false;
    return list instanceof StoredList stored
        ? stored.blockCursor(withPayloads)
        : list.cursor(withPayloads);
  }

  /** Reads from {@code base} up to {@code limit}, and stands before the first occurrence. */
  void gather(Cursor cursor, long base, long limit) throws IOException {
    count = 0;
    current = -1;
    payloads.clear();
    cursor.seekStart(base);
    while (cursor.start() < limit) {
      int from = cursor.index;
      int to = from;
      positions = ArrayUtil.grow(positions, count + cursor.size - from);
      for (long[] starts = cursor.starts; to < cursor.size && starts[to] < limit; to++) {
        positions[count + to - from] = (int) (starts[to] - base);
      }
      gatherExtras(cursor, from, to);
      count += to - from;
      cursor.consume(to - from);
    }
  }

  private void gatherExtras(Cursor cursor, int from, int to) {
    if (payloadEnds.length < positions.length) {
      payloadEnds = Arrays.copyOf(payloadEnds, positions.length);
      startOffsets = Arrays.copyOf(startOffsets, positions.length);
      endOffsets = Arrays.copyOf(endOffsets, positions.length);
    }
    Attachment extras = cursor instanceof ListCursor blocks ? attachmentOf(blocks) : null;
    for (int i = from, at = count; i < to; i++, at++) {
      if (withOffsets && extras != null) {
        startOffsets[at] = extras.startOffset(i);
        endOffsets[at] = extras.endOffset(i);
      }
      if (withPayloads) {
        int length = (int) (cursor.ends[i] - cursor.starts[i]);
        BytesRef own = span.write(length, cursor.kinds[i], cursor.values[i]);
        if (own != null) {
          payloads.append(own);
        } else if (extras != null) {
          extras.appendPayload(i, payloads);
        }
        payloadEnds[at] = payloads.length();
      }
    }
  }

  private @Nullable Attachment attachmentOf(ListCursor cursor) {
    if (attachedBlock != cursor.block()) {
      attachedBlock = cursor.block();
      cursor.attachment(probe);
      attached = !probe.eof();
      if (attached) {
        attachment = attachment != null ? attachment : new Attachment();
        attachment.read(probe, cursor.size);
      }
    }
    return attached ? attachment : null;
  }

  int count() {
    return count;
  }

  int nextPosition() {
    return positions[++current];
  }

  int startOffset() {
    return startOffsets[current];
  }

  int endOffset() {
    return endOffsets[current];
  }

  @Nullable BytesRef payload() {
    payload.bytes = payloads.bytes();
    payload.offset = current == 0 ? 0 : payloadEnds[current - 1];
    payload.length = payloadEnds[current] - payload.offset;
    return payload.length == 0 ? null : payload;
  }
}
