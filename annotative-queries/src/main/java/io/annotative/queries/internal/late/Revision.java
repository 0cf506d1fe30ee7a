package io.annotative.queries.internal.late;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The late terms of one field in one state of a segment: a base, which was inverted whole and which
 * other revisions share, and a patch for the documents that have changed since. Layers are named by
 * their doc values fields, in order. It keeps no reader, and threads may share it.
 */
final class Revision {
  /**
   * Each revision inverts its whole patch, so a new base is read once that holds one in so many
   * documents. Up to there, the patch costs about as much as comparing the values does.
   */
  private static final int DOCUMENTS_PER_CHANGE = 32;

  /** So many changes are always worth a patch. */
  private static final int FEW_CHANGES = 8;

  /**
   * {@code indexedOnly} has the terms that a patch has needed and the base's layers leave alone.
   */
  private record Base(
      Map<String, LayerValues> values,
      NavigableMap<BytesRef, LateTerm> terms,
      Map<BytesRef, LateTerm> indexedOnly) {}

  private final Base base;

  /** For each layer, the values that differ from the base's. */
  private final Map<String, NavigableMap<Integer, BytesRef>> changes;

  private final NavigableMap<BytesRef, LateTerm> patch;

  private Revision(
      Base base,
      Map<String, NavigableMap<Integer, BytesRef>> changes,
      NavigableMap<BytesRef, LateTerm> patch) {
    this.base = base;
    this.changes = changes;
    this.patch = patch;
  }

  /** Inverts all the documents. */
  static Revision read(LeafReader segment, String field, Collection<String> layers)
      throws IOException {
    Map<String, LayerValues> copies = new HashMap<>();
    LayerInverter inverter = new LayerInverter(field, null);
    for (String layer : layers) {
      LayerValues values = new LayerValues(DocValues.getBinary(segment, layer), segment.maxDoc());
      copies.put(layer, values);
      inverter.startLayer(layer);
      for (int doc = 0; doc < segment.maxDoc(); doc++) {
        inverter.add(doc, values.get(doc));
      }
    }
    return of(copies, inverter.finish(segment));
  }

  /** Inverts one document. The terms are wrong for all others, and are no base for a change. */
  static Revision readOne(LeafReader segment, String field, Collection<String> layers, int doc)
      throws IOException {
    LayerInverter inverter = new LayerInverter(field, new int[] {doc});
    for (String layer : layers) {
      BinaryDocValues values = DocValues.getBinary(segment, layer);
      inverter.startLayer(layer);
      if (values.advanceExact(doc)) {
        inverter.add(doc, values.binaryValue());
      }
    }
    return of(Map.of(), inverter.finish(segment));
  }

  private static Revision of(
      Map<String, LayerValues> values, NavigableMap<BytesRef, LateTerm> terms) {
    Base base = new Base(values, terms, new ConcurrentHashMap<>());
    return new Revision(base, Map.of(), Collections.emptyNavigableMap());
  }

  /**
   * Returns the revision that another reader of the segment has.
   *
   * @param unchanged the layers that are known to be as in this revision
   */
  Revision revise(LeafReader segment, String field, Set<String> layers, Set<String> unchanged)
      throws IOException {
    if (!layers.containsAll(base.values.keySet())) {
      return read(segment, field, layers);
    }
    int most = FEW_CHANGES + segment.maxDoc() / DOCUMENTS_PER_CHANGE;
    Map<String, NavigableMap<Integer, BytesRef>> found = new HashMap<>();
    SortedSet<Integer> docs = new TreeSet<>();
    for (String layer : layers) {
      NavigableMap<Integer, BytesRef> changed =
          unchanged.contains(layer)
              ? changes.getOrDefault(layer, Collections.emptyNavigableMap())
              : baseValues(layer, segment).changesIn(DocValues.getBinary(segment, layer), most);
      if (changed == null) {
        return read(segment, field, layers);
      }
      found.put(layer, changed);
      docs.addAll(changed.keySet());
    }
    if (docs.size() > most) {
      return read(segment, field, layers);
    }
    int[] sorted = docs.stream().mapToInt(Integer::intValue).toArray();
    return new Revision(base, found, patch(segment, field, layers, found, sorted));
  }

  private LayerValues baseValues(String layer, LeafReader segment) throws IOException {
    LayerValues values = base.values.get(layer);
    return values != null ? values : new LayerValues(DocValues.emptyBinary(), segment.maxDoc());
  }

  /** Returns the terms that the changed documents have now, or had in the base. */
  private NavigableMap<BytesRef, LateTerm> patch(
      LeafReader segment,
      String field,
      Set<String> layers,
      Map<String, NavigableMap<Integer, BytesRef>> changed,
      int[] docs)
      throws IOException {
    LayerInverter before = new LayerInverter(field, docs);
    LayerInverter now = new LayerInverter(field, docs);
    for (String layer : layers) {
      LayerValues old = baseValues(layer, segment);
      before.startLayer(layer);
      now.startLayer(layer);
      for (int doc : docs) {
        before.add(doc, old.get(doc));
        now.add(doc, requireNonNull(changed.get(layer)).getOrDefault(doc, old.get(doc)));
      }
    }
    NavigableMap<BytesRef, LateTerm> terms = now.finish(segment);
    for (BytesRef name : before.finish(segment).keySet()) {
      terms.computeIfAbsent(name, gone -> new LateTerm(field, gone, docs));
    }
    terms.forEach((name, term) -> term.layOver(whole(field, name)));
    return terms;
  }

  private LateTerm whole(String field, BytesRef name) {
    LateTerm term = base.terms.get(name);
    return term != null
        ? term
        : base.indexedOnly.computeIfAbsent(name, absent -> new LateTerm(field, absent, null));
  }

  /** Returns a term that the layers add to or hide from, or once did. */
  @Nullable LateTerm get(BytesRef name) {
    LateTerm patched = patch.get(name);
    return patched != null ? patched : base.terms.get(name);
  }

  /** Returns the first such term after a name, or null. */
  @Nullable BytesRef after(BytesRef name, boolean orEqual) {
    BytesRef one = orEqual ? base.terms.ceilingKey(name) : base.terms.higherKey(name);
    BytesRef other = orEqual ? patch.ceilingKey(name) : patch.higherKey(name);
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }
}
