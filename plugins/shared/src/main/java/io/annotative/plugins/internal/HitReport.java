package io.annotative.plugins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.ingest.JsonValue;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.IndexReader;

/**
 * Describes one document's hits. It finds their characters by splitting the field's values again,
 * so the index needs no offsets.
 */
public final class HitReport {
  /** Where OpenSearch and Elasticsearch return the hits, among a document's fields. */
  public static final String FIELD = "gcl_hits";

  /** Keeps many wide hits from making a response far larger than the document. */
  private static final int MAX_TEXT = 1000;

  /** The characters of one position, in the value with this index. */
  private record Place(int index, String text, int start, int end) {}

  private final NavigableMap<Long, Place> places = new TreeMap<>();
  private long position = -1;

  private HitReport() {}

  /** What a host knows of a document's fields. */
  public interface Fields {
    /** Returns a field's values in their order, or none if they are not known. */
    List<?> values(String field) throws IOException;

    /** Returns the analyzer that indexed a field. */
    Analyzer analyzer(String field);
  }

  /** Returns an object for each hit that the queries ask for in a document of a reader. */
  public static List<Object> of(List<GclQuery> queries, IndexReader reader, int doc, Fields fields)
      throws IOException {
    List<Object> objects = new ArrayList<>();
    for (GclQuery query : queries) {
      String field = query.field();
      List<Annotation> hits = query.firstHits(reader, doc);
      if (!hits.isEmpty()) {
        objects.addAll(
            of(field, hits, fields.values(field), query.isJson(), fields.analyzer(field)));
      }
    }
    return objects;
  }

  /**
   * Returns an object for each hit.
   *
   * @param values the field's values in this document, or none if they are not known
   * @param analyzer the analyzer that indexed them
   */
  static List<Map<String, Object>> of(
      String field, List<Annotation> hits, List<?> values, boolean json, Analyzer analyzer)
      throws IOException {
    HitReport report = new HitReport();
    long last = hits.stream().mapToLong(Annotation::end).max().orElse(-1);
    for (int i = 0; i < values.size() && report.position < last; i++) {
      if (json) {
        report.placeJson(i, JsonValue.read(Json.write(values.get(i))));
      } else {
        String text = SpannedText.textOf(values.get(i));
        try (TokenStream tokens = analyzer.tokenStream(field, text)) {
          report.placeText(i, text, tokens, last);
        }
      }
      report.position += analyzer.getPositionIncrementGap(field);
    }
    return hits.stream().map(hit -> report.describe(field, hit)).toList();
  }

  private void placeText(int index, String text, TokenStream tokens, long last) throws IOException {
    PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
    OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
    tokens.reset();
    while (tokens.incrementToken()) {
      position += increment.getPositionIncrement();
      if (position <= last) {
        places.merge(
            position,
            new Place(index, text, offsets.startOffset(), offsets.endOffset()),
            (a, b) -> new Place(index, text, Math.min(a.start, b.start), Math.max(a.end, b.end)));
      }
    }
    tokens.end();
    position += increment.getPositionIncrement();
  }

  private void placeJson(int index, AnnotatedText record) {
    RecordData data = record.data();
    String text = record.toString();
    for (int token = 0, bytes = 0, end = 0; token < data.tokens; token++) {
      int start = end + chars(data, bytes, data.tokenStarts[token]);
      bytes = data.tokenEnds[token];
      end = start + chars(data, data.tokenStarts[token], bytes);
      places.put(position + 1 + token, new Place(index, text, start, end));
    }
    position += data.extent();
  }

  private static int chars(RecordData data, int from, int to) {
    return new String(data.bytes, from, to - from, UTF_8).length();
  }

  private Map<String, Object> describe(String field, Annotation hit) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("field", field);
    object.put("positions", List.of(hit.start(), hit.end()));
    Value value = hit.value();
    if (value.isLong()) {
      object.put("value", value.longValue());
    } else if (value.isDouble()) {
      object.put("value", value.doubleValue());
    }
    NavigableMap<Long, Place> inside = places.subMap(hit.start(), true, hit.end(), true);
    if (!inside.isEmpty()) {
      Place first = inside.firstEntry().getValue();
      Place last = inside.lastEntry().getValue();
      if (first.index == last.index) {
        object.put("array_index", first.index);
        object.put("start", first.start);
        object.put("end", last.end);
        object.put("text", excerpt(first.text, first.start, last.end));
      }
    }
    return object;
  }

  private static String excerpt(String text, int start, int end) {
    // An analyzer may give offsets past the text's end.
    int to = Math.min(end, text.length());
    if (to - start <= MAX_TEXT) {
      return text.substring(Math.min(start, to), to);
    }
    int cut = start + MAX_TEXT;
    return text.substring(start, Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut) + "…";
  }
}
