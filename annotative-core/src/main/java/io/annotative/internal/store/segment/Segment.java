package io.annotative.internal.store.segment;

import io.annotative.internal.vector.VectorBlock;
import java.io.IOException;

/**
 * A segment in its place in a store. Applied to the state before it, it deletes annotations, then
 * makes gaps, then adds its text and annotations.
 *
 * @param file its bytes
 * @param sequence the number of the last transaction in it
 * @param base the first permanent address of its transaction; 0 if a merge wrote it
 */
public record Segment(SegmentFile file, long sequence, long base) {
  /** Returns what is added to an address in the file to make it permanent. */
  long shift() {
    return file.layout.relative() ? base : 0;
  }

  public boolean hasText() {
    return file.layout.textFrom() < file.layout.textTo();
  }

  public long textFrom() {
    return file.layout.textFrom() + shift();
  }

  /** Returns the address after the text. */
  public long textTo() {
    return file.layout.textTo() + shift();
  }

  public Ranges erased() {
    return file.layout.erased();
  }

  public Extras extras() {
    return file.layout.extras();
  }

  public VectorBlock vectors(VectorBlock.Header header) throws IOException {
    return file.vectors(header, shift());
  }

  public boolean hasColumns() {
    return file.layout.columns() != SegmentLayout.NO_COLUMNS;
  }

  /** Tells whether a merge wrote it, so that its lists hold nothing of what it erases. */
  public boolean isMerged() {
    return !file.layout.relative();
  }

  public boolean hasDeletions() {
    return file.layout.deletions().size() > 0;
  }

  /** Tells whether it leaves all addresses but those of its own text alone. */
  public boolean isSelfContained() {
    return file.layout.selfContained();
  }

  /** Tells whether some of its annotations may lie outside its own text. */
  public boolean mayAnnotateEarlierText() {
    return !isSelfContained() && file.layout.lists().size() > 0;
  }

  /** Returns a reader for the calling thread. */
  public SegmentReader reader() {
    return new SegmentReader(this);
  }
}
