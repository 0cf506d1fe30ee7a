package io.annotative.plugins.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import io.annotative.index.RecordSink;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Answers queries with the library alone, on Lucene's own format and with no plugin's code. */
public final class Reference {
  private static final Analyzer ANALYZER = new StandardAnalyzer();

  private Reference() {}

  /**
   * Reads {@code documents} and {@code queries} from the JSON file named first. Writes to the
   * second, for each query, the hits of each document as first position, last position and value.
   */
  public static void main(String[] args) throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode input = json.readTree(new File(args[0]));
    List<Map<String, List<List<?>>>> answers = new ArrayList<>();
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(ANALYZER))) {
      for (JsonNode document : input.get("documents")) {
        add(document, writer);
      }
      try (IndexReader reader = DirectoryReader.open(writer)) {
        for (JsonNode query : input.get("queries")) {
          answers.add(answer(query.get(0).asText(), Expr.parse(query.get(1).asText()), reader));
        }
      }
    }
    json.writeValue(new File(args[1]), answers);
  }

  private static void add(JsonNode given, IndexWriter writer) throws IOException {
    List<Span> spans = new ArrayList<>();
    for (JsonNode span : given.at("/body/spans")) {
      JsonNode number = span.path("value");
      Value value =
          number.isMissingNode()
              ? Value.NONE
              : number.isIntegralNumber() ? Value.of(number.asLong()) : Value.of(number.asDouble());
      spans.add(
          new Span(
              span.get("feature").asText(),
              span.get("start").asInt(),
              span.get("end").asInt(),
              value));
    }
    Document document = new Document();
    document.add(new StoredField("id", given.get("id").asText()));
    document.add(new AnnotatedField("body", given.at("/body/text").asText(), spans));
    document.add(new TextField("plain", given.get("plain").asText(), Field.Store.NO));
    RecordSink sink =
        new RecordSink() {
          @Override
          public Words words() {
            return Words.standard();
          }

          @Override
          public void add(AnnotatedText record) throws IOException {
            document.add(new AnnotatedField("order", record));
            writer.addDocument(document);
          }
        };
    byte[] order = given.get("order").toString().getBytes(UTF_8);
    Loader.standard().withFormat(Format.JSON).load("-", new ByteArrayInputStream(order), sink);
  }

  private static Map<String, List<List<?>>> answer(String field, Expr expr, IndexReader reader)
      throws IOException {
    AnnotativeQuery query =
        field.equals("order")
            ? new AnnotativeQuery(field, expr)
            : new AnnotativeQuery(field, expr, ANALYZER);
    Map<String, List<List<?>>> answer = new TreeMap<>();
    for (ScoreDoc match : new IndexSearcher(reader).search(query, reader.maxDoc()).scoreDocs) {
      List<List<?>> hits = new ArrayList<>();
      for (Annotation hit : query.hits(reader, match.doc)) {
        Value value = hit.value();
        hits.add(
            value.isLong()
                ? List.of(hit.start(), hit.end(), value.longValue())
                : value.isDouble()
                    ? List.of(hit.start(), hit.end(), value.doubleValue())
                    : List.of(hit.start(), hit.end()));
      }
      answer.put(reader.storedFields().document(match.doc).get("id"), hits);
    }
    return answer;
  }
}
