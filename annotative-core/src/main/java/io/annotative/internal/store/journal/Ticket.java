package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataOutput;

/** A transaction's place in a store: its sequence number and its permanent addresses. */
public final class Ticket {
  final List<SegmentFile> files;
  final long size;

  // Written under the journal's monitor.
  long sequence;
  long base;
  Step step = Step.READY;
  boolean waiting;
  boolean logged;

  /** Makes a ticket, not yet numbered, for segments whose text takes {@code size} addresses. */
  public Ticket(List<SegmentFile> files, long size) {
    this.files = List.copyOf(files);
    this.size = size;
  }

  /** Returns the sequence number, or 0 if none has been given out. */
  public long sequence() {
    return sequence;
  }

  public long base() {
    return base;
  }

  /** Returns its segments, once it is numbered. */
  public List<Segment> segments() {
    return files.stream().map(file -> new Segment(file, sequence, base)).toList();
  }

  Change change() {
    List<Location> locations = new ArrayList<>(files.size());
    files.forEach(file -> locations.add(file.location()));
    return new Change(sequence, base, locations);
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(step.code);
    if (step == Step.COMMIT) {
      out.writeVLong(sequence);
    } else {
      out.writeVLong(base + size);
      change().write(out);
    }
  }
}
