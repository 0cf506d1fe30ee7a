package io.annotative.plugins.internal;

import io.annotative.codec.AnnotativeCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;

/** A shard with the annotated field "f", as a host would hold it. */
final class Shard implements ShardFields {
  static final FieldOptions TEXT = new FieldOptions(false, true);
  static final FieldOptions JSON = new FieldOptions(true, false);

  final IndexReader reader;
  final GclField field;
  final List<String> warnings = new ArrayList<>();

  /** Each document's values, as the host gives them. */
  final List<List<Object>> sources;

  int sourcesRead;

  /** Indexes documents in segments of up to 200, in our format or in Lucene's. */
  Shard(FieldOptions options, Analyzer analyzer, boolean ours, List<List<Object>> documents)
      throws IOException {
    this.field = new GclField("f", analyzer, analyzer, options);
    this.sources = new ArrayList<>(documents);
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    config.setMaxBufferedDocs(200).setMergePolicy(NoMergePolicy.INSTANCE);
    config.setCodec(RoutingCodec.over(AnnotativeCodec.forFields(), name -> ours));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (List<Object> values : documents) {
        writer.addDocument(
            values.stream().map(v -> options.field("f", v, FieldOptions.indexed(false))).toList());
      }
      this.reader = DirectoryReader.open(writer);
    }
  }

  /** Returns one of the host's own text fields. */
  static GclField text(String name, Analyzer analyzer) {
    return new GclField(name, analyzer, analyzer, null);
  }

  /** Returns the query of a {@code gcl} object, given without its field. */
  Query query(String members) throws IOException {
    GclClause clause = GclClause.read(Json.readObject("{\"field\": \"f\", " + members + "}"));
    return GclClause.decode(GclClause.encode(clause.request()))
        .toQuery(field, reader, clause.name(), StopSignal.FROM_READER, warnings::add);
  }

  /** Returns the hits in the first document. */
  @SuppressWarnings("unchecked")
  List<Map<String, Object>> hits(String query, String members) throws IOException {
    Query made = query("\"max_hits\": 99, \"query\": " + Json.write(query) + members);
    List<?> hits = HitReport.of(GclQuery.wantingHits(made), reader.leaves().get(0), 0, this);
    return (List<Map<String, Object>>) hits;
  }

  @Override
  public GclField get(String name) {
    return field;
  }

  @Override
  public List<?> values(GclField of, LeafReaderContext leaf, int doc) {
    sourcesRead++;
    return sources.get(leaf.docBase + doc);
  }
}
