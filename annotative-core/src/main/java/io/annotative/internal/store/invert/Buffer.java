package io.annotative.internal.store.invert;

import io.annotative.internal.store.segment.SegmentFile;

/** Changes that will become one segment. It is filled on one thread, then written on any. */
public interface Buffer extends SegmentFile.Content {
  /** Returns about how much memory it takes. */
  long ramBytesUsed();
}
