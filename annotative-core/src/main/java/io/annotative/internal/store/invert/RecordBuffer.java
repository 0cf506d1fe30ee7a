package io.annotative.internal.store.invert;

import io.annotative.internal.Tasks;
import io.annotative.internal.store.segment.Compression;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.internal.store.segment.TextBlocker;
import io.annotative.internal.text.RecordData;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.lucene.store.IndexOutput;

/**
 * Consecutive records, at addresses that count from the start of their transaction's own. The
 * adding thread only copies them; each full batch is inverted on another, in order.
 */
public final class RecordBuffer implements Buffer {
  /** How far the inverter may fall behind before the adding thread waits. */
  private static final int MAX_QUEUED = 4;

  private final Executor executor;
  private final Inverter inverter;
  private final List<Long> blockAddresses = new ArrayList<>();
  private final List<byte[]> blocks = new ArrayList<>();
  private final TextBlocker blocker = new TextBlocker(this::keep);
  private final Deque<CompletableFuture<Batch>> queued = new ArrayDeque<>();
  private final long from;
  private Batch batch = new Batch();
  private long to;
  private long textBytes;

  /** Makes a buffer whose first record will be at {@code from}. */
  public RecordBuffer(long from, Executor executor) {
    this.executor = executor;
    this.inverter = new Inverter(from);
    this.from = from;
    this.to = from;
  }

  /** Adds a sealed record after the others. */
  public void add(RecordData record) throws IOException {
    int offset = Math.toIntExact(to - from + record.extent()) - record.extent();
    blocker.add(to, record);
    for (int done = 0; done < record.words; ) {
      done = withRoom().addWords(record, done, offset);
    }
    for (int done = 0; done < record.markRuns; ) {
      done = withRoom().addMarks(record, done, offset);
    }
    for (int done = 0; done < record.annotations; ) {
      done = withRoom().addAnnotations(record, done, offset);
    }
    to += record.extent();
  }

  private Batch withRoom() throws IOException {
    if (batch.isFull()) {
      Batch full = batch;
      CompletableFuture<Batch> before =
          queued.isEmpty() ? CompletableFuture.completedFuture(full) : queued.getLast();
      queued.add(
          before.thenApplyAsync(
              done -> {
                inverter.add(full);
                return full;
              },
              executor));
      boolean reuse = queued.size() > MAX_QUEUED || queued.getFirst().isDone();
      batch = reuse ? Tasks.await(queued.remove()) : new Batch();
      batch.clear();
    }
    return batch;
  }

  private void keep(long firstAddress, byte[] block) {
    blockAddresses.add(firstAddress);
    blocks.add(block);
    textBytes += block.length;
  }

  @Override
  public long ramBytesUsed() {
    return inverter.ramBytesUsed() + textBytes + (queued.size() + 1) * batch.ramBytesUsed();
  }

  @Override
  public void writeTo(IndexOutput out) throws IOException {
    blocker.flush();
    SegmentWriter segment = new SegmentWriter(out, true, from, to);
    Compression compression = new Compression();
    for (int i = 0; i < blocks.size(); i++) {
      segment.addText(blockAddresses.get(i), compression.compress(blocks.get(i)));
    }
    blocks.clear();
    while (!queued.isEmpty()) {
      Tasks.await(queued.remove());
    }
    inverter.add(batch);
    inverter.writeTo(segment);
    segment.finish(Ranges.EMPTY);
  }
}
