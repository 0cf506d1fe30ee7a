package io.annotative.bridge.late;

import io.annotative.internal.FeatureNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The layers of one field in one segment, sorted by term when they are first needed. It keeps no
 * reader, so it can pass from one reader of the segment to the next. Threads may share it.
 */
final class LateField {
  private final String field;

  /** The generation of each layer's doc values field, in the order of the layers' names. */
  private final Map<String, Long> generations = new LinkedHashMap<>();

  private volatile @Nullable NavigableMap<BytesRef, LateTerm> terms;

  LateField(String field, Collection<FieldInfo> layers) {
    this.field = field;
    layers.forEach(layer -> generations.put(layer.name, layer.getDocValuesGen()));
  }

  boolean hasSameLayers(LateField other) {
    return generations.equals(other.generations);
  }

  /** Returns the terms that the layers add to or hide from. */
  NavigableMap<BytesRef, LateTerm> terms(LeafReader segment) throws IOException {
    NavigableMap<BytesRef, LateTerm> known = terms;
    return known != null ? known : read(segment);
  }

  private synchronized NavigableMap<BytesRef, LateTerm> read(LeafReader segment)
      throws IOException {
    NavigableMap<BytesRef, LateTerm> known = terms;
    if (known == null) {
      Sorter sorter = new Sorter();
      for (String layer : generations.keySet()) {
        BinaryDocValues values = DocValues.getBinary(segment, layer);
        while ((sorter.doc = values.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS) {
          LayerFormat.readValue(values.binaryValue(), layer, sorter);
        }
        sorter.layer++;
      }
      known = sorter.finish(Terms.getTerms(segment, field).iterator());
      terms = known;
    }
    return known;
  }

  /** Deals each document's lists out to their terms, still encoded. */
  private final class Sorter implements LayerFormat.Parts {
    private final Map<BytesRef, LateTerm> found = new HashMap<>();
    private final Map<BytesRef, IntsRefBuilder> hidden = new HashMap<>();
    int layer;
    int doc;

    @Override
    public void hides(BytesRef feature) {
      IntsRefBuilder docs = hidden.get(feature);
      if (docs == null) {
        docs = new IntsRefBuilder();
        hidden.put(BytesRef.deepCopyOf(feature), docs);
      }
      docs.append(doc);
    }

    @Override
    public void list(BytesRef feature, int depth, BytesRef list) throws IOException {
      term(depth == 0 ? feature : name(feature, depth)).add(layer, doc, list);
    }

    NavigableMap<BytesRef, LateTerm> finish(TermsEnum indexed) throws IOException {
      for (Map.Entry<BytesRef, IntsRefBuilder> feature : hidden.entrySet()) {
        IntsRef docs = feature.getValue().get();
        Arrays.sort(docs.ints, 0, docs.length);
        for (int depth = 0; indexed.seekExact(name(feature.getKey(), depth)); depth++) {
          term(indexed.term()).hideIn(docs);
        }
      }
      return new TreeMap<>(found);
    }

    private LateTerm term(BytesRef name) {
      LateTerm term = found.get(name);
      if (term == null) {
        BytesRef own = BytesRef.deepCopyOf(name);
        term = new LateTerm(field, own);
        found.put(own, term);
      }
      return term;
    }

    private static BytesRef name(BytesRef feature, int depth) {
      return new BytesRef(FeatureNames.layer(feature.utf8ToString(), depth));
    }
  }
}
