package io.annotative.internal.store.replay;

import io.annotative.internal.list.AnnotationList;

/**
 * Annotations of one list that lie within a range of addresses.
 *
 * @param list the annotations
 * @param first none starts before this address
 * @param last none ends after this one
 * @param depth through how many derived lists they are read
 */
record Part(AnnotationList list, long first, long last, int depth) {
  /** Returns this part without the annotations that lie within one of {@code ranges}. */
  Part outside(AnnotationList ranges) {
    return new Part(new Uncovered(list, ranges), first, last, depth + 1);
  }
}
