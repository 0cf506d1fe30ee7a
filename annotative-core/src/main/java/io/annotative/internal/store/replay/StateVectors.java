package io.annotative.internal.store.replay;

import io.annotative.internal.Tasks;
import io.annotative.internal.pipeline.PropertyChanges;
import io.annotative.internal.store.segment.Extras;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.internal.vector.LivePart;
import io.annotative.internal.vector.Spans;
import io.annotative.internal.vector.VectorBlock;
import io.annotative.internal.vector.VectorWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.util.FixedBitSet;

/** Works out which vectors some segments leave, and merges them. */
public final class StateVectors {
  private StateVectors() {}

  /** Returns the names of the sets that some segments have had vectors in. */
  public static SortedSet<String> names(List<Segment> segments) {
    SortedSet<String> names = new TreeSet<>();
    segments.forEach(
        segment -> segment.extras().vectors().forEach(block -> names.add(block.name())));
    return names;
  }

  /** Returns the parts of a set that have a live vector. */
  public static List<LivePart> parts(State state, String name) throws IOException {
    List<LivePart> parts = state.vectors.get(name);
    if (parts == null) {
      parts = parts(state.segments(), state.gaps(), name);
      if (!parts.isEmpty()) {
        state.vectors.put(name, parts);
      }
    }
    return parts;
  }

  private static List<LivePart> parts(List<Segment> segments, Ranges gaps, String name)
      throws IOException {
    List<LivePart> parts = new ArrayList<>();
    Ranges gone = gaps;
    for (int i = segments.size() - 1; i >= 0; i--) {
      Segment segment = segments.get(i);
      for (VectorBlock.Header header : segment.extras().vectors()) {
        if (header.name().equals(name)) {
          LivePart part = live(segment.vectors(header), gone, parts);
          if (part.size() > 0) {
            parts.add(part);
          }
        }
      }
      gone = gone.union(segment.extras().deletedVectors().getOrDefault(name, Ranges.EMPTY));
    }
    return parts;
  }

  private static LivePart live(VectorBlock block, Ranges gone, List<LivePart> later) {
    Spans spans = block.spans();
    long first = spans.start(0);
    long last = spans.start(spans.size() - 1);
    FixedBitSet live = new FixedBitSet(spans.size());
    live.set(0, spans.size());
    for (int run = gone.find(first); gone.start(run) <= last; run++) {
      live.clear(spans.from(gone.start(run)), spans.from(gone.end(run) + 1));
    }
    for (LivePart part : later) {
      Spans newer = part.spans();
      for (int i = newer.from(first); i < newer.size() && newer.start(i) <= last; i++) {
        live.clear(spans.from(newer.start(i)), spans.from(newer.start(i) + 1));
      }
    }
    return new LivePart(block, live.cardinality() == spans.size() ? null : live);
  }

  /**
   * Ends a segment with the extras that have the effect of those from {@code from} up to {@code
   * to}.
   */
  static void finish(
      SegmentWriter merged,
      Ranges erased,
      State state,
      int from,
      int to,
      long textFrom,
      Tasks.Work check)
      throws IOException {
    List<Segment> inputs = state.segments().subList(from, to);
    Map<String, String> properties = new TreeMap<>();
    Map<String, Ranges> deleted = new TreeMap<>();
    for (Segment input : inputs) {
      properties.putAll(input.extras().properties());
      if (from > 0) {
        input
            .extras()
            .deletedVectors()
            .forEach((name, at) -> deleted.merge(name, at, Ranges::union));
      }
    }
    Map<String, List<LivePart>> sets = new TreeMap<>();
    boolean outside = !deleted.isEmpty();
    for (String name : names(inputs)) {
      for (LivePart part : parts(inputs, state.gaps(to), name)) {
        sets.computeIfAbsent(name, unused -> new ArrayList<>()).add(part);
        outside |= part.spans().start(0) < textFrom;
      }
    }
    merged.finish(
        erased,
        out -> {
          List<VectorBlock.Header> blocks = new ArrayList<>();
          for (Map.Entry<String, List<LivePart>> set : sets.entrySet()) {
            blocks.addAll(new VectorWriter(out, check).merge(set.getKey(), set.getValue()));
          }
          return new Extras(
              from > 0 ? properties : PropertyChanges.apply(Map.of(), properties), deleted, blocks);
        },
        outside);
  }
}
