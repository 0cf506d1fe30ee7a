package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.Bm25;
import io.annotative.internal.rank.Ids;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.SmallFloat;

/**
 * Writes units' statistics, in address order, as the annotations that {@link ModelFeatures} lists.
 */
final class StatisticsWriter {
  private static final int BLOCK = 128;

  /** A shorter block gets no maximum, since reading it costs no more than reading that would. */
  private static final int MIN_BLOCK = 32;

  /** Beyond this many terms in memory, the rare ones are forgotten. */
  private static final int MAX_TERMS = 200_000;

  /** The block of one term's postings that is being filled. */
  private static final class Block {
    final String feature;
    long start = -1;
    long last;
    int count;
    boolean continues;
    long summary;

    Block(String feature) {
      this.feature = feature;
    }
  }

  private final AnnotationSink sink;
  private final ModelFeatures features;
  private final boolean impacts;
  private final String settings;
  private final Hopper described;
  private final Map<String, Block> blocks = new HashMap<>();

  /** Earlier runs' maxima may reach this far, and know nothing of the units added now. */
  private final long claimed;

  private int maxTerms = MAX_TERMS;
  private long first = -1;
  private long last;

  /**
   * Unless {@code bounded}, every unit counts as late, and so no annotation leaves its unit.
   *
   * @param afresh whether the sink deletes all that the model had
   */
  StatisticsWriter(
      AnnotationSink sink,
      IndexLists index,
      ModelFeatures features,
      ModelSettings model,
      boolean bounded,
      boolean afresh)
      throws IOException {
    this.sink = sink;
    this.features = features;
    this.impacts = model.impacts();
    this.settings = features.settings(model.encode());
    Hopper nothing = new HeapList().hopper();
    Hopper runs = afresh ? nothing : index.hopper(Expr.feature(features.run()));
    this.described = afresh ? nothing : index.hopper(Expr.feature(settings));
    this.claimed = bounded ? runs.tauBack(Long.MAX_VALUE).end() : Long.MAX_VALUE;
  }

  /** Adds units that follow all those before. */
  void add(InvertedUnits batch) throws IOException {
    long[] starts = new long[batch.units.size()];
    int[] lengthBytes = new int[starts.length];
    for (int i = 0; i < starts.length; i++) {
      InvertedUnits.Unit unit = batch.units.get(i);
      starts[i] = unit.span().start();
      lengthBytes[i] =
          SmallFloat.intToByte4((int) Math.min(Integer.MAX_VALUE, unit.length())) & 0xFF;
      addUnit(unit.span(), unit.id(), unit.length());
    }
    for (Map.Entry<String, InvertedUnits.Postings> entry : batch.terms.entrySet()) {
      Block block = blocks.computeIfAbsent(entry.getKey(), term -> new Block(features.term(term)));
      InvertedUnits.Postings postings = entry.getValue();
      for (int i = 0; i < postings.size; i++) {
        int unit = postings.unit(i);
        addPosting(entry.getKey(), block, starts[unit], postings.weight(i), lengthBytes[unit]);
      }
    }
    if (blocks.size() > maxTerms) {
      blocks.values().removeIf(block -> !block.continues && block.count < MIN_BLOCK / 4);
      maxTerms = Math.max(MAX_TERMS, 2 * blocks.size());
    }
  }

  private void addUnit(Annotation unit, String id, long length) throws IOException {
    long at = unit.start();
    long[] chunks = Ids.encode(id);
    sink.annotate(features.unit(), at, unit.end(), Value.of(chunks[0]));
    for (int i = 1; i < chunks.length; i++) {
      sink.annotate(features.id(i), at, at, Value.of(chunks[i]));
    }
    sink.annotate(features.length(), at, at, length == 0 ? Value.NONE : Value.of(length));
    if (at <= claimed) {
      sink.annotate(features.late(), at, at);
      if (described.rho(at).start() > at) {
        sink.annotate(settings, at, at);
      }
    } else {
      first = first < 0 ? at : first;
      last = at;
    }
  }

  private void addPosting(String term, Block block, long at, float weight, int lengthByte)
      throws IOException {
    long packed = impacts ? 0 : Bm25.posting((int) weight, lengthByte);
    sink.annotate(block.feature, at, at, impacts ? number(weight) : Value.of(packed));
    if (at <= claimed) {
      return;
    }
    if (block.count == BLOCK) {
      write(term, block, at - 1);
      block.continues = true;
      block.count = 0;
    }
    if (block.count++ == 0) {
      block.start = at;
      block.summary = impacts ? 0 : Bm25.EMPTY_SUMMARY;
    }
    block.last = at;
    // The bits of floats from 0 up are in the floats' own order.
    block.summary =
        impacts
            ? Math.max(block.summary, Float.floatToIntBits(weight))
            : Bm25.summarize(block.summary, packed);
  }

  private void write(String term, Block block, long end) throws IOException {
    Value maximum =
        impacts ? number(Float.intBitsToFloat((int) block.summary)) : Value.of(block.summary);
    sink.annotate(features.maxima(term), block.start, end, maximum);
  }

  /** Returns the shortest decimal that reads back as this float, which also packs well. */
  private static Value number(float weight) {
    if (weight == (int) weight) {
      return Value.of((int) weight);
    }
    double decimal = Double.parseDouble(Float.toString(weight));
    return Value.of((float) decimal == weight ? decimal : weight);
  }

  void finish() throws IOException {
    for (Map.Entry<String, Block> entry : blocks.entrySet()) {
      Block block = entry.getValue();
      if (block.continues || block.count >= MIN_BLOCK) {
        write(entry.getKey(), block, block.last);
      }
    }
    if (first >= 0) {
      // These go only when all their addresses are erased, and with them all that they stand for.
      sink.annotate(features.run(), first, last);
      sink.annotate(settings, first, last);
    }
  }

  /** Deletes the terms that the snapshot has at these addresses, which increase. */
  void deleteEarlierTerms(List<Long> starts) throws IOException {
    if (starts.isEmpty()) {
      return;
    }
    IndexView view = sink.view();
    long[] keys = starts.stream().mapToLong(start -> start).toArray();
    long lastKey = keys[keys.length - 1];
    for (IndexView.Features terms = view.features(features.term("")); terms.next(); ) {
      Hits postings = view.hits(Expr.feature(terms.name()), keys[0], lastKey);
      for (int i = 0; i < keys.length && postings.advance(keys[i]); ) {
        i = Cursor.search(keys, i, keys.length, postings.start());
        if (keys[i] == postings.start()) {
          sink.delete(terms.name(), keys[i], keys[i]);
          i++;
        }
      }
    }
  }
}
