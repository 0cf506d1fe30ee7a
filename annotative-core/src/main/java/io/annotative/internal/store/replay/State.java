package io.annotative.internal.store.replay;

import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.pipeline.PropertyChanges;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.vector.LivePart;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of segments, in the order of their transactions. It counts its users: it
 * starts with one, and lets go of its files when the last has {@linkplain #release released} it.
 */
public final class State {
  private final List<Segment> segments;

  /** For each number of leading segments, the address after their text. */
  private final long[] limits;

  /** Likewise their gaps, filled in when asked for. Threads may race: the values are immutable. */
  private final @Nullable Ranges[] gaps;

  private final AtomicInteger users = new AtomicInteger(1);
  private final DecodedCache cache = new DecodedCache();
  private final boolean hasColumns;

  /** By a chunk's first address, what the gaps have done to it. It takes a bit for each record. */
  final Map<Long, ErasedRecords> erasedRecords = new ConcurrentHashMap<>();

  /** By name, the sets of vectors that have been asked for. */
  final Map<String, List<LivePart>> vectors = new ConcurrentHashMap<>();

  /** Makes a state that is one more user of each file. */
  public State(List<Segment> segments) {
    this.segments = List.copyOf(segments);
    this.limits = new long[segments.size() + 1];
    this.gaps = new Ranges[segments.size() + 1];
    gaps[0] = Ranges.EMPTY;
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = this.segments.get(i);
      limits[i + 1] = segment.hasText() ? segment.textTo() : limits[i];
      if (!segment.file().isInline()) {
        segment.file().retain();
      }
    }
    this.hasColumns = this.segments.stream().anyMatch(Segment::hasColumns);
  }

  boolean hasColumns() {
    return hasColumns;
  }

  DecodedCache cache() {
    return cache;
  }

  public List<Segment> segments() {
    return segments;
  }

  /** Returns the properties that its segments leave. */
  public Map<String, String> properties() {
    Map<String, String> properties = Map.of();
    for (Segment segment : segments) {
      Map<String, String> changes = segment.extras().properties();
      properties = changes.isEmpty() ? properties : PropertyChanges.apply(properties, changes);
    }
    return properties;
  }

  /** Returns the address after all the text. */
  public long limit() {
    return limits[segments.size()];
  }

  /** Returns the address after the text of the first {@code count} segments. */
  long limit(int count) {
    return limits[count];
  }

  /** Returns the addresses below the limit that hold nothing: erased, aborted or not committed. */
  public Ranges gaps() {
    return gaps(segments.size());
  }

  /** Returns the gaps as they are after the first {@code count} segments. */
  public Ranges gaps(int count) {
    int known = count;
    Ranges before = gaps[known];
    while (before == null) {
      before = gaps[--known];
    }
    if (known == count) {
      return before;
    }
    Ranges after = before;
    for (int i = known; i < count; i++) {
      Segment segment = segments.get(i);
      after = after.union(segment.erased());
      if (segment.hasText()) {
        after = after.union(Ranges.of(limits[i], segment.textFrom() - 1));
      }
    }
    gaps[count] = after;
    return after;
  }

  /**
   * Returns the state with more segments, each placed after all with no greater sequence number.
   */
  public State with(List<Segment> added) {
    List<Segment> all = new ArrayList<>(segments.size() + added.size());
    all.addAll(segments);
    int unchanged = all.size();
    for (Segment segment : added) {
      int at = all.size();
      while (at > 0 && all.get(at - 1).sequence() > segment.sequence()) {
        at--;
      }
      all.add(at, segment);
      unchanged = Math.min(unchanged, at);
    }
    State next = new State(all);
    boolean latest = true;
    for (int count = unchanged; count > 0; count--) {
      // Erasures all over the store leave two versions of the gaps little to share. So only those
      // that reading needs are kept: the latest, and the ones that late annotations met.
      Ranges known = gaps[count];
      if (known != null && (latest || segments.get(count - 1).mayAnnotateEarlierText())) {
        next.gaps[count] = known;
        latest = false;
      }
    }
    return next;
  }

  /** Returns the state in which {@code merged} stands for consecutive segments. */
  public State replacing(List<Segment> inputs, Segment merged) {
    int from = segments.indexOf(inputs.get(0));
    int to = from + inputs.size();
    if (from < 0 || to > segments.size() || !segments.subList(from, to).equals(inputs)) {
      throw new IllegalStateException("the segments of a merge are no longer side by side");
    }
    List<Segment> all = new ArrayList<>(segments.subList(0, from));
    all.add(merged);
    all.addAll(segments.subList(to, segments.size()));
    State next = new State(all);
    System.arraycopy(gaps, 0, next.gaps, 0, from + 1);
    System.arraycopy(gaps, to, next.gaps, from + 1, gaps.length - to);
    return next;
  }

  /** Adds a user, unless the last one has already left. */
  public boolean tryRetain() {
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  public void release() throws IOException {
    if (users.decrementAndGet() == 0) {
      cache.clear();
      List<Closeable> files = new ArrayList<>();
      for (Segment segment : segments) {
        if (!segment.file().isInline()) {
          files.add(segment.file()::release);
        }
      }
      IOUtils.close(files);
    }
  }
}
