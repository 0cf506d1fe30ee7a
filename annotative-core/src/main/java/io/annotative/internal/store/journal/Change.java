package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Segment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Segments that share a sequence number: a transaction's, or one that a merge wrote.
 *
 * @param sequence the number
 * @param base the transaction's first permanent address
 * @param segments where they are, in the order in which they apply
 */
public record Change(long sequence, long base, List<Location> segments) {
  static Change of(Segment segment) {
    return new Change(segment.sequence(), segment.base(), List.of(segment.file().location()));
  }

  void write(DataOutput out) throws IOException {
    out.writeVLong(sequence);
    out.writeVLong(base);
    out.writeVInt(segments.size());
    for (Location segment : segments) {
      segment.write(out);
    }
  }

  static Change read(DataInput in) throws IOException {
    Change change = new Change(in.readVLong(), in.readVLong(), new ArrayList<>());
    for (int left = in.readVInt(); left > 0; left--) {
      change.segments.add(Location.read(in));
    }
    return change;
  }
}
