package io.annotative.internal.store.replay;

import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.store.segment.Ranges;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/**
 * Builds one list by applying segments to it in order. Nothing is read here: the result works out
 * its annotations as they are asked for, and where no two segments touch the same addresses it is
 * their own lists, end to end.
 */
final class Replay {
  /** A part deeper than this is read into memory, so that no chain of cursors grows long. */
  private static final int MAX_DEPTH = 48;

  private final State state;

  /** In address order; their ranges share no address. */
  private final List<Part> parts = new ArrayList<>();

  Replay(State state) {
    this.state = state;
  }

  /** Deletes the annotations so far that lie within one of {@code ranges}. */
  void delete(Part ranges) throws IOException {
    Hopper range = ranges.list().hopper();
    for (ListIterator<Part> touched = touching(ranges).listIterator(); touched.hasNext(); ) {
      Part part = touched.next();
      if (range.rho(part.last()).start() <= part.first()) {
        touched.remove();
      } else if (range.rho(part.first()).start() <= part.last()) {
        touched.set(shallow(part.outside(ranges.list())));
      }
    }
  }

  /** Adds the annotations of the segment at {@code index}. */
  void add(int index, Part added) throws IOException {
    List<Part> touched = touching(added);
    if (touched.isEmpty()) {
      touched.add(added);
      return;
    }
    // What is in a gap by now displaces nothing. What falls into one later has already done so.
    Ranges gaps = state.gaps(index + 1);
    List<Part> older = live(touched, gaps);
    List<Part> newer = live(List.of(added), gaps);
    touched.clear();
    if (older.isEmpty() || newer.isEmpty()) {
      touched.addAll(older);
      touched.addAll(newer);
      return;
    }
    int depth = newer.get(0).depth();
    for (Part part : older) {
      depth = Math.max(depth, part.depth());
    }
    AnnotationList both = new Overlay(Concatenation.of(older), newer.get(0).list());
    long first = Math.min(older.get(0).first(), added.first());
    long last = Math.max(older.get(older.size() - 1).last(), added.last());
    touched.add(shallow(new Part(both, first, last, depth + 1)));
  }

  /** Returns the list as it is after {@code count} segments. If it is empty, that may be null. */
  @Nullable AnnotationList result(int count) {
    List<Part> live = live(parts, state.gaps(count));
    return live.isEmpty() ? null : Concatenation.of(live);
  }

  /** Returns a view of the parts whose ranges share an address with that of {@code other}. */
  private List<Part> touching(Part other) {
    int to = parts.size();
    while (to > 0 && parts.get(to - 1).first() > other.last()) {
      to--;
    }
    int from = to;
    while (from > 0 && parts.get(from - 1).last() >= other.first()) {
      from--;
    }
    return parts.subList(from, to);
  }

  private static List<Part> live(List<Part> parts, Ranges gaps) {
    List<Part> live = new ArrayList<>(parts.size());
    for (Part part : parts) {
      if (!gaps.intersects(part.first(), part.last())) {
        live.add(part);
      } else if (!gaps.covers(part.first(), part.last())) {
        live.add(part.outside(gaps.asList()));
      }
    }
    return live;
  }

  private static Part shallow(Part part) throws IOException {
    if (part.depth() <= MAX_DEPTH) {
      return part;
    }
    return new Part(HeapList.copyOf(part.list()), part.first(), part.last(), 0);
  }
}
