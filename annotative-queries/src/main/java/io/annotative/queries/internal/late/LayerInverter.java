package io.annotative.queries.internal.late;

import io.annotative.internal.FeatureNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/** Deals documents' lists out to their terms, still encoded. */
final class LayerInverter implements LayerFormat.Parts {
  private final String field;
  private final int @Nullable [] docs;
  private final Map<BytesRef, LateTerm> found = new HashMap<>();
  private final Map<BytesRef, IntsRefBuilder> hidden = new HashMap<>();
  private String layerName = "";
  private int layer;
  private int doc;

  /** {@code docs} are those that the terms will speak of, in order, or null for all. */
  LayerInverter(String field, int @Nullable [] docs) {
    this.field = field;
    this.docs = docs;
  }

  /** Starts on the layer with this doc values field. Layers come in the order of their names. */
  void startLayer(String name) {
    layerName = name;
    layer++;
  }

  /** Takes a later document's value in the current layer, which is empty if it has none. */
  void add(int doc, BytesRef value) throws IOException {
    if (value.length > 0) {
      this.doc = doc;
      LayerFormat.readValue(value, layerName, this);
    }
  }

  @Override
  public void hides(BytesRef feature) {
    IntsRefBuilder hiding = hidden.get(feature);
    if (hiding == null) {
      hiding = new IntsRefBuilder();
      hidden.put(BytesRef.deepCopyOf(feature), hiding);
    }
    hiding.append(doc);
  }

  @Override
  public void list(BytesRef feature, int level, BytesRef list) throws IOException {
    term(level == 0 ? feature : name(feature, level)).add(layer, doc, list);
  }

  /** Returns the terms that the values add to or hide from. */
  NavigableMap<BytesRef, LateTerm> finish(LeafReader segment) throws IOException {
    TermsEnum indexed = Terms.getTerms(segment, field).iterator();
    for (Map.Entry<BytesRef, IntsRefBuilder> feature : hidden.entrySet()) {
      IntsRef hiding = feature.getValue().get();
      Arrays.sort(hiding.ints, 0, hiding.length);
      for (int level = 0; indexed.seekExact(name(feature.getKey(), level)); level++) {
        term(indexed.term()).hideIn(hiding);
      }
    }
    return new TreeMap<>(found);
  }

  private LateTerm term(BytesRef name) {
    LateTerm term = found.get(name);
    if (term == null) {
      BytesRef own = BytesRef.deepCopyOf(name);
      term = new LateTerm(field, own, docs);
      found.put(own, term);
    }
    return term;
  }

  private static BytesRef name(BytesRef feature, int level) {
    return new BytesRef(FeatureNames.level(feature.utf8ToString(), level));
  }
}
