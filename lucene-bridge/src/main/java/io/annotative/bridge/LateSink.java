package io.annotative.bridge;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.query.Expr;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * Annotations for the records of a {@link LuceneSink}, which go into one late layer when it
 * commits.
 *
 * <p>For each feature that changes in a record, the layer holds all that the feature then has
 * there, and hides what was indexed. So deletions work on indexed annotations too.
 */
final class LateSink implements AnnotationSink, Closeable {
  private static final String LAYER = "annotations";
  private static final byte DELETION = 3;

  /** A flag on a kind of value: the span is kept whatever nests with it. */
  private static final byte NESTED = 4;

  /** One feature's changes in one record, in positions. */
  private static final class Changes {
    final Set<Annotation> deleted = new HashSet<>();
    final List<Annotation> added = new ArrayList<>();
    final List<Annotation> nested = new ArrayList<>();
  }

  private final LuceneIndex view;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> features = new ArrayList<>();

  /** By each record's first address, its changes in the order given. Bytes keep them small. */
  private final NavigableMap<Long, Log> logs = new TreeMap<>();

  private boolean closed;

  /** Takes over the view. */
  LateSink(LuceneIndex view) {
    this.view = view;
  }

  @Override
  public IndexView view() {
    return view;
  }

  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    int number = number(feature);
    record(start, end).add(number, start, end, value.kind(), value.bits());
  }

  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    int number = number(feature);
    Log log = record(start, end);
    if (target < log.record.start() || target > log.record.end()) {
      throw new IllegalArgumentException(
          "a link cannot leave its record in a Lucene index; use a store to link "
              + start
              + " to "
              + target);
    }
    log.add(number, start, end, Values.LONG, target - log.record.start());
  }

  @Override
  public void delete(String feature, long start, long end) throws IOException {
    int number = number(feature);
    for (Hits hits = view.hits(Expr.feature(feature), start, end); hits.next(); ) {
      record(hits.start(), hits.end()).add(number, hits.start(), hits.end(), DELETION, 0);
    }
  }

  @Override
  public void replace(String feature, List<Annotation> spans) throws IOException {
    int number = number(feature);
    long first = Long.MAX_VALUE;
    long last = -1;
    for (Annotation span : spans) {
      record(span.start(), span.end());
      first = Math.min(first, span.start());
      last = Math.max(last, span.end());
    }
    if (first <= last) {
      delete(feature, first, last);
    }
    for (Annotation span : spans) {
      byte kind = (byte) (span.value().kind() | NESTED);
      record(span.start(), span.end())
          .add(number, span.start(), span.end(), kind, span.value().bits());
    }
  }

  private int number(String feature) {
    if (closed) {
      throw new IllegalStateException("these annotations were committed or dropped; ask for more");
    }
    return numbers.computeIfAbsent(
        feature,
        name -> {
          features.add(LateAnnotations.checkFeature(name));
          return features.size() - 1;
        });
  }

  private Log record(long start, long end) throws IOException {
    Map.Entry<Long, Log> known = logs.floorEntry(start);
    Log log = known == null ? null : known.getValue();
    if (log == null || start > log.record.end()) {
      Annotation record = view.recordAt(start);
      if (record == null) {
        throw new IllegalArgumentException(
            "no record is at address " + start + "; it may have been erased or replaced");
      }
      log = new Log(record);
      logs.put(record.start(), log);
    }
    if (end < start || end > log.record.end()) {
      throw new IllegalArgumentException(
          "[%d, %d] is no interval of the record %s; in a Lucene index, none reaches past its record"
              .formatted(start, end, log.record));
    }
    return log;
  }

  /** Hands the changes to the writer. Those to records that it has deleted since go with them. */
  void applyTo(IndexWriter writer) throws IOException {
    if (logs.isEmpty()) {
      return;
    }
    writer.flush(); // The merges that are due run now, and so move no document below.
    LayerUpdate update = new LayerUpdate(Layout.CONTENT, LAYER);
    try (DirectoryReader current = Layers.wrap(DirectoryReader.open(writer))) {
      for (LeafReaderContext leaf : current.leaves()) {
        update(leaf.reader(), update);
      }
    }
    update.applyTo(writer);
  }

  private void update(LeafReader segment, LayerUpdate update) throws IOException {
    Map<String, List<PostingsEnum>> postings = new HashMap<>();
    Bits live = segment.getLiveDocs();
    NumericDocValues bases = DocValues.getNumeric(segment, Layout.BASE);
    for (int doc; (doc = bases.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
      Log log = logs.get(bases.longValue());
      if (log == null || log.size == 0 || (live != null && !live.get(doc))) {
        continue;
      }
      LateAnnotations layer = Layers.read(segment, doc, Layout.CONTENT, LAYER);
      for (Map.Entry<Integer, Changes> changed : log.read().entrySet()) {
        String feature = features.get(changed.getKey());
        if (!postings.containsKey(feature)) {
          postings.put(feature, listsOf(segment, feature));
        }
        layer.remove(feature).hideIndexed(feature);
        for (Annotation kept : result(postings.get(feature), doc, changed.getValue())) {
          layer.add(feature, (int) kept.start(), (int) kept.end(), kept.value());
        }
      }
      update.put(DocumentVersion.of(segment, doc), layer);
    }
  }

  private static List<PostingsEnum> listsOf(LeafReader segment, String feature) throws IOException {
    List<PostingsEnum> lists = new ArrayList<>();
    TermsEnum terms = Terms.getTerms(segment, Layout.CONTENT).iterator();
    while (terms.seekExact(new BytesRef(FeatureNames.layer(feature, lists.size())))) {
      lists.add(terms.postings(null, PostingsEnum.PAYLOADS));
    }
    return lists;
  }

  /** As in a store, new annotations meet only the first of the lists of spans that nest. */
  private static List<Annotation> result(List<PostingsEnum> lists, int doc, Changes changes)
      throws IOException {
    List<Annotation> first = new ArrayList<>(changes.added);
    Collections.reverse(first);
    List<Annotation> result = new ArrayList<>(changes.nested);
    SpanPayload span = new SpanPayload();
    for (int depth = 0; depth < lists.size(); depth++) {
      PostingsEnum list = lists.get(depth);
      boolean present = (list.docID() < doc ? list.advance(doc) : list.docID()) == doc;
      for (int left = present ? list.freq() : 0; left > 0; left--) {
        long start = list.nextPosition();
        span.read(list.getPayload());
        long end = start + span.length();
        if (!changes.deleted.contains(new Annotation(start, end))) {
          Value value = Value.ofBits(span.kind(), span.bits());
          (depth == 0 ? first : result).add(new Annotation(start, end, value));
        }
      }
    }
    // The sort is stable, so on one interval the latest comes first.
    first.sort(Comparator.comparingLong(Annotation::end).thenComparingLong(a -> -a.start()));
    long lastStart = -1;
    for (Annotation candidate : first) {
      if (candidate.start() > lastStart) {
        result.add(candidate);
        lastStart = candidate.start();
      }
    }
    return result;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    view.close();
  }

  /** The changes to one record. */
  private static final class Log {
    private static final int MAX_ENTRY_BYTES = 26;

    final Annotation record;
    byte[] bytes = BytesRef.EMPTY_BYTES;
    int size;

    Log(Annotation record) {
      this.record = record;
    }

    void add(int feature, long start, long end, byte kind, long bits) throws IOException {
      bytes = ArrayUtil.grow(bytes, size + MAX_ENTRY_BYTES);
      ByteArrayDataOutput out = new ByteArrayDataOutput(bytes, size, MAX_ENTRY_BYTES);
      out.writeVInt(feature);
      out.writeVLong(start - record.start());
      out.writeVLong(end - start);
      out.writeByte(kind);
      out.writeZLong(bits);
      size = out.getPosition();
    }

    Map<Integer, Changes> read() throws IOException {
      Map<Integer, Changes> changes = new HashMap<>();
      for (ByteArrayDataInput in = new ByteArrayDataInput(bytes, 0, size); !in.eof(); ) {
        Changes of = changes.computeIfAbsent(in.readVInt(), feature -> new Changes());
        long start = in.readVLong();
        long end = start + in.readVLong();
        byte kind = in.readByte();
        long bits = in.readZLong();
        if (kind == DELETION) {
          of.deleted.add(new Annotation(start, end));
        } else if ((kind & NESTED) != 0) {
          of.nested.add(new Annotation(start, end, Value.ofBits((byte) (kind & ~NESTED), bits)));
        } else {
          of.added.add(new Annotation(start, end, Value.ofBits(kind, bits)));
        }
      }
      return changes;
    }
  }
}
