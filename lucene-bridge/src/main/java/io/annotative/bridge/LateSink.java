package io.annotative.bridge;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.bridge.late.Layers;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.index.VectorDimensions;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.pipeline.PropertyChanges;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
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

  private final LuceneIndex view;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> features = new ArrayList<>();

  /** By each record's first address. */
  private final NavigableMap<Long, RecordChanges> logs = new TreeMap<>();

  private final PropertyChanges properties;
  private final VectorDimensions dimensions;
  private final VectorChanges vectors = new VectorChanges();
  private boolean closed;

  /** Takes over the view. */
  LateSink(LuceneIndex view) throws IOException {
    this.view = view;
    this.properties = new PropertyChanges(view.properties());
    this.dimensions = new VectorDimensions(view);
  }

  @Override
  public IndexView view() {
    return view;
  }

  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    int number = number(feature);
    record(start, end).annotate(number, start, end, value);
    properties.touch(feature, start);
  }

  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    int number = number(feature);
    RecordChanges log = record(start, end);
    if (target < log.record.start() || target > log.record.end()) {
      throw new IllegalArgumentException(
          "a link cannot leave its record in a Lucene index; use a store to link "
              + start
              + " to "
              + target);
    }
    log.annotate(number, start, end, Value.of(target - log.record.start()));
    properties.touch(feature, start);
  }

  @Override
  public void delete(String feature, long start, long end) throws IOException {
    int number = number(feature);
    for (Hits hits = view.hits(Expr.feature(feature), start, end); hits.next(); ) {
      record(hits.start(), hits.end()).delete(number, hits.start(), hits.end());
      properties.touch(feature, hits.start());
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
    addNested(number, spans);
  }

  private void addNested(int feature, List<Annotation> spans) throws IOException {
    Map<Annotation, Integer> copies = new HashMap<>();
    for (Annotation span : spans) {
      record(span.start(), span.end())
          .addNested(feature, span, RecordChanges.nextCopy(copies, span));
      properties.touch(features.get(feature), span.start());
    }
  }

  /** A record's layer is written whole, so spans are kept without regard to what is known. */
  @Override
  public long extend(String feature, Extension work) throws IOException {
    int number = number(feature);
    return work.write(
        view,
        new Extension.Output() {
          @Override
          public void add(Annotation span) throws IOException {
            record(span.start(), span.end()).addNested(number, span, 0);
            properties.touch(feature, span.start());
          }

          @Override
          public void addAmong(List<Annotation> added, List<Annotation> group) throws IOException {
            addNested(number, added);
          }
        });
  }

  @Override
  public void setVector(String name, long start, long end, float[] vector) throws IOException {
    checkOpen();
    record(start, end);
    dimensions.check(name, vector);
    vectors.set(name, start, end, vector);
  }

  @Override
  public void deleteVectors(String name, long start, long end) throws IOException {
    checkOpen();
    vectors.delete(view, VectorSet.checkName(name), start, end);
    dimensions.deleted(name, start, end);
  }

  @Override
  public void setProperty(String key, String value) {
    checkOpen();
    properties.set(key, value);
  }

  Map<String, String> propertyChanges() {
    return properties.changes();
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("these annotations were committed or dropped; ask for more");
    }
  }

  private int number(String feature) {
    checkOpen();
    return numbers.computeIfAbsent(
        feature,
        name -> {
          features.add(LateAnnotations.checkFeature(name));
          return features.size() - 1;
        });
  }

  private RecordChanges record(long start, long end) throws IOException {
    Map.Entry<Long, RecordChanges> known = logs.floorEntry(start);
    RecordChanges log = known == null ? null : known.getValue();
    if (log == null || start > log.record.end()) {
      Annotation record = view.recordAt(start);
      if (record == null) {
        throw new IllegalArgumentException(
            "no record is at address " + start + "; it may have been erased or replaced");
      }
      log = new RecordChanges(record);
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
    vectors.applyTo(writer, view.words());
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
    Map<String, Boolean> indexed = new HashMap<>();
    Bits live = segment.getLiveDocs();
    NumericDocValues bases = DocValues.getNumeric(segment, Layout.BASE);
    for (int doc; (doc = bases.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
      RecordChanges log = logs.get(bases.longValue());
      if (log == null || log.isEmpty() || (live != null && !live.get(doc))) {
        continue;
      }
      LateAnnotations layer = Layers.read(segment, doc, Layout.CONTENT, LAYER);
      for (Map.Entry<Integer, RecordChanges.OfFeature> changed : log.read().entrySet()) {
        String feature = features.get(changed.getKey());
        if (!postings.containsKey(feature)) {
          postings.put(feature, listsOf(segment, feature));
        }
        layer.remove(feature);
        // Hiding stores the name, which must leave with the last edge that quotes erased text.
        if (indexed.computeIfAbsent(feature, name -> isIndexed(segment, name))) {
          layer.hideIndexed(feature);
        }
        for (Annotation kept : changed.getValue().applyTo(postings.get(feature), doc)) {
          layer.add(feature, (int) kept.start(), (int) kept.end(), kept.value());
        }
      }
      update.put(DocumentVersion.of(segment, doc), layer);
    }
  }

  private static boolean isIndexed(LeafReader segment, String feature) {
    try {
      return FilterLeafReader.unwrap(segment).docFreq(new Term(Layout.CONTENT, feature)) > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<PostingsEnum> listsOf(LeafReader segment, String feature) throws IOException {
    List<PostingsEnum> lists = new ArrayList<>();
    TermsEnum terms = Terms.getTerms(segment, Layout.CONTENT).iterator();
    while (terms.seekExact(new BytesRef(FeatureNames.level(feature, lists.size())))) {
      lists.add(terms.postings(null, PostingsEnum.PAYLOADS));
    }
    return lists;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    view.close();
  }
}
