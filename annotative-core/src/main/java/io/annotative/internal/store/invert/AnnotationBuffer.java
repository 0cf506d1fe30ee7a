package io.annotative.internal.store.invert;

import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.SegmentWriter;
import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRefBuilder;

/** Annotations that are added apart from their text, or ranges within which some are deleted. */
public final class AnnotationBuffer implements Buffer {
  /** What the intervals are. */
  public enum Kind {
    /** Annotations at addresses that count from the start of the transaction's own. */
    ON_OWN_TEXT,
    /** Annotations at permanent addresses. */
    ON_COMMITTED_TEXT,
    /** Deleted ranges, at permanent addresses. */
    DELETIONS
  }

  private final Kind kind;
  private final ListBuffer lists = new ListBuffer();
  private final BytesRefBuilder name = new BytesRefBuilder();
  private String lastName = "";
  private int lastSlot;

  public AnnotationBuffer(Kind kind) {
    this.kind = kind;
  }

  /** Adds to the list called {@code list}, which is not the empty string. */
  public void add(String list, long start, long end, byte valueKind, long value) {
    if (!list.equals(lastName)) {
      name.copyChars(list);
      lastSlot = lists.slot(name.bytes(), 0, name.length());
      lastName = list;
    }
    lists.add(lists.list(lastSlot), start, end, valueKind, value);
  }

  @Override
  public long ramBytesUsed() {
    return lists.ramBytesUsed();
  }

  @Override
  public void writeTo(IndexOutput out) throws IOException {
    SegmentWriter segment = new SegmentWriter(out, kind == Kind.ON_OWN_TEXT, 0, 0);
    switch (kind) {
      case ON_OWN_TEXT -> lists.writeAnnotations(segment, new ShortTexts());
      case ON_COMMITTED_TEXT -> lists.writeLateAnnotations(segment);
      case DELETIONS -> lists.writeDeletions(segment);
    }
    segment.finish(Ranges.EMPTY);
  }
}
