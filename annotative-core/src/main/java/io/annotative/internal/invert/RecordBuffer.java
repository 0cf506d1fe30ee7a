package io.annotative.internal.invert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.segment.Compression;
import io.annotative.internal.segment.Ranges;
import io.annotative.internal.segment.SegmentWriter;
import io.annotative.internal.segment.TextBlocker;
import io.annotative.internal.text.FeatureKey;
import io.annotative.internal.text.RecordData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;

/** Consecutive records, at addresses that count from the start of their transaction's own. */
public final class RecordBuffer implements Buffer {
  private static final byte[] MARKS = FeatureNames.MARKS.getBytes(UTF_8);

  /** Stands for this buffer in a {@link FeatureKey}, which must not keep all of it alive. */
  private final Object identity = new Object();

  private final ListBuffer lists = new ListBuffer();
  private final ShortTexts texts = new ShortTexts();
  private final List<Long> blockAddresses = new ArrayList<>();
  private final List<byte[]> blocks = new ArrayList<>();
  private final TextBlocker blocker = new TextBlocker(this::keep);
  private final long from;
  private long to;
  private long textBytes;

  /** Makes a buffer whose first record will be at {@code from}. */
  public RecordBuffer(long from) {
    this.from = from;
    this.to = from;
  }

  /** Adds a sealed record after the others. */
  public void add(RecordData record) throws IOException {
    blocker.add(to, record);
    addWords(record);
    addMarks(record);
    addAnnotations(record);
    to += record.extent();
  }

  private void addWords(RecordData record) {
    int[] ends = record.termEnds;
    for (int i = 0; i < record.words; i++) {
      int slot = lists.slot(record.termBytes, ends[i], ends[i + 1] - ends[i]);
      lists.addWord(slot, to + record.wordAddresses[i]);
    }
  }

  private void addMarks(RecordData record) {
    if (record.markRuns == 0) {
      return;
    }
    Postings marks = lists.list(lists.slot(MARKS, 0, MARKS.length));
    for (int i = 0; i < record.markRuns; i++) {
      lists.add(marks, to + record.markStarts[i], to + record.markEnds[i], Values.NONE, 0);
    }
  }

  private void addAnnotations(RecordData record) {
    // One span often comes under several names in a row; its text is looked up once.
    int knownStart = -1;
    int knownEnd = -1;
    int textId = ShortTexts.UNKNOWN;
    boolean isNew = false;
    for (int i = 0; i < record.annotations; i++) {
      int start = record.starts[i];
      int end = record.ends[i];
      byte kind = record.kinds[i];
      long value = kind == RecordData.LINK ? to + record.values[i] : record.values[i];
      Postings list = lists.list(slot(record.keys[i]));
      lists.add(list, to + start, to + end, kind, value);
      TextIds ids = list.texts;
      if (ids == null) {
        list.texts = ids = new TextIds();
        textBytes += Postings.BASE_BYTES;
      }
      if (ids.isAbandoned()) {
        continue;
      }
      if (start != knownStart || end != knownEnd) {
        int known = texts.size();
        // Measurements seldom repeat and are seldom grouped.
        textId = kind == Values.DOUBLE ? ShortTexts.UNKNOWN : texts.add(record, start, end);
        isNew = texts.size() > known;
        knownStart = start;
        knownEnd = end;
      }
      textBytes += ids.add(textId, isNew);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private int slot(FeatureKey key) {
    if (key.owner != identity) {
      BytesRef name = key.bytes();
      key.slot = lists.slot(name.bytes, name.offset, name.length);
      key.owner = identity;
    }
    return key.slot;
  }

  private void keep(long firstAddress, byte[] block) {
    blockAddresses.add(firstAddress);
    blocks.add(block);
    textBytes += block.length;
  }

  @Override
  public long ramBytesUsed() {
    return lists.ramBytesUsed() + texts.ramBytesUsed() + textBytes;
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
    lists.writeAnnotations(segment, texts);
    segment.finish(Ranges.EMPTY);
  }
}
