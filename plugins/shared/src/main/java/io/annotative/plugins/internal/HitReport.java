package io.annotative.plugins.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.query.bind.Captures;
import io.annotative.queries.AnnotativeQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** Describes the hits in one document. */
public final class HitReport {
  /** Where OpenSearch and Elasticsearch return the hits, among a document's fields. */
  public static final String FIELD = "gcl_hits";

  /** Keeps many wide hits from making a response far larger than the document. */
  private static final int MAX_TEXT = 1000;

  private HitReport() {}

  /** Returns an object for each hit that the queries ask for in a document. */
  public static List<Object> of(
      List<GclQuery> queries, LeafReaderContext leaf, int doc, ShardFields fields)
      throws IOException {
    List<Object> objects = new ArrayList<>();
    Map<String, DocumentText> texts = new HashMap<>();
    for (GclQuery query : queries) {
      List<Annotation> hits = query.settled().hits(leaf.reader(), doc);
      hits = hits.subList(0, Math.min(query.report().maxHits(), hits.size()));
      if (hits.isEmpty()) {
        continue;
      }
      DocumentText text = texts.get(query.field());
      if (text == null) {
        GclField field = requireNonNull(fields.get(query.field()));
        text = new DocumentText(field, fields.values(field, leaf, doc), leaf.reader(), doc);
        texts.put(query.field(), text);
      }
      objects.addAll(describe(query, hits, leaf.reader(), doc, text));
    }
    return objects;
  }

  private static List<Map<String, Object>> describe(
      GclQuery query, List<Annotation> hits, LeafReader segment, int doc, DocumentText text)
      throws IOException {
    AnnotativeQuery context = query.report().context();
    String name = query.report().name();
    List<Annotation> units = context == null ? List.of() : context.hits(segment, doc);
    List<Map<String, Annotation>> captures =
        Captures.occurIn(query.settled().expr()) ? query.settled().captures(segment, doc) : null;
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Annotation hit : hits) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("field", query.field());
      if (name != null) {
        object.put("_name", name);
      }
      object.putAll(describe(hit, text));
      if (captures != null) {
        Map<String, Object> named = new LinkedHashMap<>();
        for (Map.Entry<String, Annotation> capture : captures.get(objects.size()).entrySet()) {
          named.put(capture.getKey(), describe(capture.getValue(), text));
        }
        object.put("captures", named);
      }
      Annotation around = around(hit, units);
      if (around != null) {
        object.put("context", describe(around, text));
      }
      objects.add(object);
    }
    return objects;
  }

  /** Returns the innermost unit around a hit, or else the hit widened to the units at its ends. */
  private static @Nullable Annotation around(Annotation hit, List<Annotation> units) {
    Annotation whole = innermost(hit.start(), hit.end(), units);
    if (whole != null) {
      return whole;
    }
    Annotation first = innermost(hit.start(), hit.start(), units);
    Annotation last = innermost(hit.end(), hit.end(), units);
    return first == null && last == null
        ? null
        : new Annotation((first == null ? hit : first).start(), (last == null ? hit : last).end());
  }

  /** The units come by start, and the longest first. */
  private static @Nullable Annotation innermost(long start, long end, List<Annotation> units) {
    Annotation found = null;
    for (int i = 0; i < units.size() && units.get(i).start() <= start; i++) {
      found = units.get(i).end() >= end ? units.get(i) : found;
    }
    return found;
  }

  /** Where the host's values are not those indexed, it may be hiding the hit's value too. */
  private static Map<String, Object> describe(Annotation hit, DocumentText text)
      throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("positions", List.of(hit.start(), hit.end()));
    if (hit.value().isPresent() && !text.contradicts(hit.start(), hit.end())) {
      object.put("value", number(hit.value()));
    }
    DocumentText.Stretch stretch = text.at(hit.start(), hit.end());
    if (stretch != null) {
      object.put("array_index", stretch.index());
      object.put("start", stretch.start());
      object.put("end", stretch.end());
      object.put("text", excerpt(stretch.characters()));
    }
    return object;
  }

  static Number number(Value value) {
    if (value.isLong()) {
      return value.longValue();
    }
    return value.doubleValue();
  }

  static String excerpt(String text) {
    if (text.length() <= MAX_TEXT) {
      return text;
    }
    return text.substring(
            0, Character.isLowSurrogate(text.charAt(MAX_TEXT)) ? MAX_TEXT - 1 : MAX_TEXT)
        + "…";
  }
}
