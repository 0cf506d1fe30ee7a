package io.annotative.internal.invert;

import static java.util.Objects.requireNonNull;

import io.annotative.internal.Values;
import io.annotative.internal.segment.Entry;
import io.annotative.internal.segment.ListOutput;
import io.annotative.internal.segment.SegmentWriter;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Gathers annotations of many lists, in any order, and writes them in the order of their names. */
final class ListBuffer {
  private static final long NO_ADDRESS = -1;

  private final ByteTable names = new ByteTable();

  // Most words occur once. Such a list is only its address, and has no Postings.
  private long[] addresses = new long[16];
  private @Nullable Postings[] lists = new Postings[16];

  private long listBytes;
  private int longestUnordered;

  /** Returns the memory in use, with what writing will need. */
  long ramBytesUsed() {
    return names.ramBytesUsed()
        + 16L * addresses.length
        + listBytes
        + (long) longestUnordered * SortedPostings.BYTES_EACH;
  }

  /** Returns the number of the list with this name. */
  int slot(byte[] name, int from, int length) {
    int known = names.size();
    int slot = names.add(name, from, length);
    if (slot == known) {
      if (slot == lists.length) {
        lists = Arrays.copyOf(lists, slot + (slot >> 1));
        addresses = Arrays.copyOf(addresses, lists.length);
      }
      addresses[slot] = NO_ADDRESS;
    }
    return slot;
  }

  /** Adds an annotation of one address and no value. */
  void add(int slot, long address) {
    if (lists[slot] == null && addresses[slot] == NO_ADDRESS) {
      addresses[slot] = address;
    } else {
      add(slot, address, address, Values.NONE, 0);
    }
  }

  /** Adds an annotation, and returns its list. */
  Postings add(int slot, long start, long end, byte kind, long value) {
    Postings list = lists[slot];
    if (list == null) {
      list = begin(slot);
    }
    listBytes += list.add(start, end, kind, value);
    if (!list.ordered) {
      longestUnordered = Math.max(longestUnordered, list.count);
    }
    return list;
  }

  private Postings begin(int slot) {
    Postings list = new Postings();
    lists[slot] = list;
    listBytes += Postings.BASE_BYTES;
    if (addresses[slot] != NO_ADDRESS) {
      listBytes += list.add(addresses[slot], addresses[slot], Values.NONE, 0);
    }
    return list;
  }

  /** Writes the lists as annotations, where of two that nest the inner stays. */
  void writeAnnotations(SegmentWriter segment, ShortTexts texts) throws IOException {
    Map<Long, Written> written = new HashMap<>();
    BytesRef name = new BytesRef();
    for (int slot : names.sorted()) {
      Postings list = lists[slot];
      Entry entry;
      if (list == null) {
        entry = Entry.single(addresses[slot], addresses[slot], Values.NONE, 0);
      } else if (list.texts == null || list.count == 1) {
        entry = write(list, segment.output(), texts);
      } else {
        // Loaders give one span several names, such as a key and its path. They share a list.
        Written twin = written.get(list.digest());
        if (twin == null || !twin.list().content().equals(list.content())) {
          twin = new Written(list, write(list, segment.output(), texts));
          written.put(list.digest(), twin);
        }
        entry = twin.entry();
      }
      segment.lists().add(names.get(slot, name), entry);
    }
  }

  /**
   * Writes the lists as annotations of committed text. Those that nest are all kept: the inner may
   * be in a gap by the time that they apply, and then displaces nothing.
   */
  void writeLateAnnotations(SegmentWriter segment) throws IOException {
    BytesRef name = new BytesRef();
    ListOutput out = segment.output();
    for (int slot : names.sorted()) {
      Postings list = requireNonNull(lists[slot]);
      if (list.ordered) {
        for (Postings.Reader reader = list.new Reader(); reader.next(); ) {
          out.add(reader.start, reader.end, reader.kind, reader.value);
        }
      } else {
        new SortedPostings(list).writeDistinct(out);
      }
      segment.lists().add(names.get(slot, name), requireNonNull(out.finish()));
    }
  }

  /** Writes the lists as deleted ranges, where of two that nest the outer stays. */
  void writeDeletions(SegmentWriter segment) throws IOException {
    BytesRef name = new BytesRef();
    for (int slot : names.sorted()) {
      new SortedPostings(requireNonNull(lists[slot])).writeOutermost(segment.output());
      segment.deletions().add(names.get(slot, name), requireNonNull(segment.output().finish()));
    }
  }

  private static Entry write(Postings list, ListOutput out, ShortTexts texts) throws IOException {
    if (!list.ordered) {
      new SortedPostings(list).writeInnermost(out);
      return requireNonNull(out.finish());
    }
    List<String> table = texts.choose(list);
    TextIds ids = table.isEmpty() ? null : list.texts;
    Postings.Reader reader = list.new Reader();
    for (int i = 0; reader.next(); i++) {
      out.add(reader.start, reader.end, reader.kind, reader.value);
      if (ids != null) {
        out.code(texts.code(ids.get(i)));
      }
    }
    return requireNonNull(out.finish(table));
  }

  private record Written(Postings list, Entry entry) {}
}
