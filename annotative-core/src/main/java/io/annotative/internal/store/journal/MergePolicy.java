package io.annotative.internal.store.journal;

import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.vector.VectorBlock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses consecutive segments to merge, so that their number stays logarithmic in the size of the
 * store and erased text does not stay for long.
 */
final class MergePolicy {
  /** How many small segments of about one size make a merge. */
  private static final int SMALL_FACTOR = 8;

  /** The same for large ones, which cost much to merge and add little to a query. */
  private static final int LARGE_FACTOR = 32;

  /** Below this a segment is small, and so is a merge of eight times as much. */
  private static final long LARGE_BYTES = 1 << 20;

  /** Segments are of about one size if the largest is less than this many times another. */
  private static final int SPREAD = 5;

  private static final int MAX_INPUTS = 256;

  /** So many vectors of a set are merged, whatever their segments' sizes, to get a graph. */
  private static final int MAX_UNLINKED = 32_768;

  /**
   * Consecutive segments of a state.
   *
   * @param from the first
   * @param to the one after the last
   */
  record Span(int from, int to) {
    List<Segment> of(State state) {
      return state.segments().subList(from, to);
    }

    long bytes(State state) {
      return of(state).stream().mapToLong(segment -> segment.file().size()).sum();
    }

    boolean isSmall(State state) {
      return bytes(state) < SMALL_FACTOR * LARGE_BYTES;
    }
  }

  private MergePolicy() {}

  /**
   * Returns the longest spans within which a merge is safe. No span has a transaction that is ready
   * between two of its segments. After the first such transaction, which may yet change what later
   * annotations displace, only self-contained segments can be merged.
   */
  static List<Span> mergeable(Journal.View view, Set<Segment> busy) {
    List<Segment> segments = view.state().segments();
    List<Span> spans = new ArrayList<>();
    int from = 0;
    Long readyBefore = null;
    for (int i = 0; i <= segments.size(); i++) {
      Segment segment = i < segments.size() ? segments.get(i) : null;
      Long ready = segment == null ? null : view.ready().lower(segment.sequence());
      boolean free =
          segment != null
              && !busy.contains(segment)
              && (ready == null || segment.isSelfContained());
      if (!free || !Objects.equals(ready, readyBefore)) {
        if (from < i) {
          spans.add(new Span(from, i));
        }
        from = free ? i : i + 1;
      }
      readyBefore = ready;
    }
    return spans;
  }

  /** Returns the merges that are due within a span. They may overlap. */
  static List<Span> due(State state, Span span) {
    List<Span> due = new ArrayList<>();
    List<Segment> segments = state.segments();
    for (int from = span.from(); from < span.to(); ) {
      long largest = 0;
      int to = from;
      for (int i = from; i < span.to(); i++) {
        long size = segments.get(i).file().size();
        largest = Math.max(largest, size);
        to = size * SPREAD >= largest ? i + 1 : to;
      }
      if (to - from >= (largest < LARGE_BYTES ? SMALL_FACTOR : LARGE_FACTOR)) {
        due.add(new Span(from, Math.min(to, from + MAX_INPUTS)));
      }
      from = to;
    }
    unlinked(segments, span).ifPresent(due::add);
    Ranges gaps = state.gaps(span.to());
    for (int i = span.from(); i < span.to() && gaps.size() > 0; i++) {
      if (!segments.get(i).file().isInline() && isMuchErased(segments.get(i), gaps)) {
        // Text is dropped only by a merge that includes the segment which erased it.
        due.add(new Span(i, span.to()));
        break;
      }
    }
    return due;
  }

  private static Optional<Span> unlinked(List<Segment> segments, Span span) {
    Map<String, Long> counts = new HashMap<>();
    int from = span.to();
    int to = span.from();
    for (int i = span.from(); i < span.to(); i++) {
      for (VectorBlock.Header block : segments.get(i).extras().vectors()) {
        if (!block.linked()) {
          counts.merge(block.name(), (long) block.size(), Long::sum);
          from = Math.min(from, i);
          to = i + 1;
        }
      }
    }
    return counts.values().stream().anyMatch(count -> count >= MAX_UNLINKED)
        ? Optional.of(new Span(from, to))
        : Optional.empty();
  }

  /** Tells whether more than a third of the text in a segment's file is erased. */
  private static boolean isMuchErased(Segment segment, Ranges gaps) {
    long first = segment.textFrom();
    long last = segment.textTo() - 1;
    if (!segment.hasText()) {
      return false;
    }
    long dropped = segment.erased().count(first, last);
    return 3 * (gaps.count(first, last) - dropped) > last - first + 1 - dropped;
  }
}
