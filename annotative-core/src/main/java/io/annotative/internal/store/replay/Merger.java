package io.annotative.internal.store.replay;

import io.annotative.internal.store.segment.Compression;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import io.annotative.internal.store.segment.SegmentReader;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.internal.store.segment.TextBlocker;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;

/**
 * Writes one segment that has the effect of several consecutive ones, without what they erased.
 *
 * <p>Unless the inputs are all {@linkplain Segment#isSelfContained self-contained}, the segments
 * before them must be final: no transaction may still commit among or before them.
 */
public final class Merger implements SegmentFile.Content {
  private final State state;
  private final int from;
  private final int to;
  private final Dictionaries dictionaries;
  private final BooleanSupplier cancelled;

  /**
   * Prepares to merge the segments of {@code state} from {@code from} up to {@code to}.
   *
   * @param cancelled is asked before each list and block of text; if it says so, the merge ends
   *     with an {@link InterruptedIOException}
   */
  public Merger(State state, int from, int to, BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    this.state = state;
    this.from = from;
    this.to = to;
    this.dictionaries = new Dictionaries(state);
  }

  @Override
  public void writeTo(IndexOutput out) throws IOException {
    Ranges erased = Ranges.EMPTY;
    long textFrom = 0;
    long textTo = 0;
    for (Segment input : state.segments().subList(from, to)) {
      erased = erased.union(input.erased());
      if (input.hasText()) {
        if (textFrom == textTo) {
          textFrom = input.textFrom();
        } else {
          erased = erased.union(Ranges.of(textTo, input.textFrom() - 1));
        }
        textTo = input.textTo();
      }
    }
    SegmentWriter segment = new SegmentWriter(out, false, textFrom, textTo);
    mergeText(segment);
    NameUnion names = new NameUnion(new BytesRef());
    for (int i = from; i < to; i++) {
      names.include(i, false, dictionaries.reader(i).lists());
      if (from > 0 && state.segments().get(i).hasDeletions()) {
        names.include(i, true, dictionaries.reader(i).deletions());
      }
    }
    ListMerger lists = new ListMerger(state, dictionaries, from, to, segment);
    while (names.next()) {
      checkCancelled();
      lists.merge(names.name(), names.lists(), names.deletions());
    }
    StateVectors.finish(
        segment,
        erased,
        state,
        from,
        to,
        textFrom < textTo ? textFrom : Long.MAX_VALUE,
        this::checkCancelled);
  }

  private void mergeText(SegmentWriter segment) throws IOException {
    Ranges gaps = state.gaps(to);
    Compression compression = new Compression();
    TextBlocker blocker =
        new TextBlocker((address, block) -> segment.addText(address, compression.compress(block)));
    for (int i = from; i < to; i++) {
      SegmentReader reader = dictionaries.reader(i);
      for (int block = 0; block < reader.textBlocks(); block++) {
        checkCancelled();
        long start = reader.blockStart(block);
        long next = reader.blockStart(block + 1);
        if (gaps.covers(start, next - 1)) {
          continue;
        }
        byte[] compressed = reader.compressedBlock(block);
        if (Compression.isFull(compressed) && !gaps.intersects(start, next)) {
          blocker.flush();
          segment.addText(start, compressed);
        } else {
          blocker.add(reader.block(block), gaps);
        }
      }
    }
    blocker.flush();
  }

  @Override
  public void checkCancelled() throws InterruptedIOException {
    if (cancelled.getAsBoolean()) {
      throw new InterruptedIOException("the merge was cancelled");
    }
  }
}
