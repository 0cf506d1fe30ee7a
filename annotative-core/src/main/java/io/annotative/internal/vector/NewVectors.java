package io.annotative.internal.vector;

import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** Vectors that a transaction has set and not yet written, by set and address. */
public final class NewVectors {
  /** About what an entry takes beside its numbers. */
  private static final int OVERHEAD = 112;

  /** A unit's vector. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entry(long start, long end, float[] vector) {}

  private final SortedMap<String, NavigableMap<Long, Entry>> sets = new TreeMap<>();
  private long bytes;

  /** Copies a vector, in place of any at its address. */
  public void set(String name, long start, long end, float[] vector) {
    sets.computeIfAbsent(name, unused -> new TreeMap<>())
        .put(start, new Entry(start, end, vector.clone()));
    bytes += OVERHEAD + 5L * vector.length; // Its code is on the heap too while it is written.
  }

  public long ramBytesUsed() {
    return bytes;
  }

  public SortedMap<String, NavigableMap<Long, Entry>> sets() {
    return sets;
  }

  public List<VectorBlock.Header> write(PageWriter out) throws IOException {
    List<VectorBlock.Header> headers = new ArrayList<>();
    for (Map.Entry<String, NavigableMap<Long, Entry>> set : sets.entrySet()) {
      headers.add(
          new VectorWriter(out, () -> {})
              .write(set.getKey(), new Part(List.copyOf(set.getValue().values()))));
    }
    return headers;
  }

  private record Part(List<Entry> entries, Spans spans) implements VectorPart {
    Part(List<Entry> entries) {
      this(
          entries,
          new Spans(
              entries.stream().mapToLong(Entry::start).toArray(),
              entries.stream().mapToLong(Entry::end).toArray()));
    }

    @Override
    public int dimension() {
      return entries.get(0).vector().length;
    }

    @Override
    public Reader reader() {
      return (number, into) ->
          System.arraycopy(entries.get(number).vector(), 0, into, 0, into.length);
    }
  }
}
