package io.annotative.bridge.internal;

import io.annotative.codec.AnnotatedField;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Units as a Lucene reader.
 *
 * <p>It wraps an index of one sample document in memory. That supplies the field infos, and an
 * empty answer for every kind of data that units lack, whichever kinds this Lucene has.
 */
public final class UnitReader extends FilterLeafReader {
  /** Makes the value of a stored field: a string or a byte array. */
  public interface Stored {
    Object value(int doc) throws IOException;
  }

  private final DirectoryReader sample;
  private final int documents;
  private final Map<String, UnitField> indexed;
  private final Map<String, IntToLongFunction> numbers;
  private final Map<String, Stored> stored;

  private UnitReader(
      DirectoryReader sample,
      int documents,
      Map<String, UnitField> indexed,
      Map<String, IntToLongFunction> numbers,
      Map<String, Stored> stored) {
    super(sample.leaves().get(0).reader());
    this.sample = sample;
    this.documents = documents;
    this.indexed = indexed;
    this.numbers = numbers;
    this.stored = stored;
  }

  /** Returns a reader with these indexed fields, numeric doc values and stored fields. */
  public static LeafReader of(
      int documents,
      Map<String, UnitField> indexed,
      Map<String, IntToLongFunction> numbers,
      Map<String, Stored> stored)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    new TreeMap<>(indexed)
        .forEach(
            (name, terms) -> {
              AnnotatedText text = new AnnotatedText().appendText("two words");
              fields.add(
                  new AnnotatedField(name, terms.hasPayloads() ? text.annotate(":", 0, 1) : text));
            });
    new TreeSet<>(numbers.keySet()).forEach(name -> fields.add(new NumericDocValuesField(name, 0)));
    new TreeSet<>(stored.keySet()).forEach(name -> fields.add(new StoredField(name, "")));
    Directory memory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(memory, new IndexWriterConfig())) {
      writer.addDocument(fields);
    }
    return new UnitReader(DirectoryReader.open(memory), documents, indexed, numbers, stored);
  }

  /** Lucene 10 cannot search a leaf without documents, so a deleted one stands in for none. */
  @Override
  public int maxDoc() {
    return Math.max(1, documents);
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return documents == 0 ? new Bits.MatchNoBits(1) : null;
  }

  @Override
  public int numDocs() {
    return documents;
  }

  @Override
  public @Nullable Terms terms(String field) {
    ensureOpen();
    UnitField terms = indexed.get(field);
    return terms == null || terms.size() == 0 ? null : terms;
  }

  @Override
  public @Nullable NumericDocValues getNormValues(String field) {
    ensureOpen();
    UnitField terms = indexed.get(field);
    return terms == null ? null : new Numbers(documents, terms::norm);
  }

  @Override
  public @Nullable NumericDocValues getNumericDocValues(String field) {
    ensureOpen();
    IntToLongFunction values = numbers.get(field);
    return values == null ? null : new Numbers(documents, values);
  }

  @Override
  public StoredFields storedFields() {
    ensureOpen();
    return new StoredFields() {
      @Override
      public void document(int doc, StoredFieldVisitor visitor) throws IOException {
        UnitReader.this.document(doc, visitor);
      }
    };
  }

  /** Lucene 9 reads stored fields through this method too; Lucene 10 has dropped it. */
  @SuppressWarnings({"MissingOverride", "deprecation"})
  public void document(int doc, StoredFieldVisitor visitor) throws IOException {
    if (Objects.checkIndex(doc, maxDoc()) == documents) {
      return;
    }
    for (FieldInfo field : getFieldInfos()) {
      Stored maker = stored.get(field.name);
      if (maker == null) {
        continue;
      }
      StoredFieldVisitor.Status wanted = visitor.needsField(field);
      if (wanted == StoredFieldVisitor.Status.STOP) {
        return;
      }
      if (wanted == StoredFieldVisitor.Status.YES) {
        Object value = maker.value(doc);
        if (value instanceof byte[] bytes) {
          visitor.binaryField(field, bytes);
        } else {
          visitor.stringField(field, (String) value);
        }
      }
    }
  }

  // The sample belongs to this reader alone, so its keys are this reader's.

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  @Override
  protected void doClose() throws IOException {
    IOUtils.close(sample, sample.directory());
  }

  @Override
  public String toString() {
    return "SnapshotReader(" + documents + " documents)";
  }

  /** A number for every document. */
  private static final class Numbers extends NumericDocValues {
    private final int documents;
    private final IntToLongFunction values;
    private int doc = -1;

    Numbers(int documents, IntToLongFunction values) {
      this.documents = documents;
      this.values = values;
    }

    @Override
    public long longValue() {
      return values.applyAsLong(doc);
    }

    @Override
    public boolean advanceExact(int target) {
      doc = target;
      return target < documents;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) {
      doc = target < documents ? target : NO_MORE_DOCS;
      return doc;
    }

    @Override
    public long cost() {
      return documents;
    }
  }
}
