package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.shared.GclRequest;
import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;

/** The {@code gcl} query in a request, and between nodes. */
final class GclQueryBuilder extends LineQueryBuilder<GclQueryBuilder> {
  static final String NAME = "gcl";

  private final GclRequest request;

  private GclQueryBuilder(GclRequest request) {
    this.request = request;
  }

  GclQueryBuilder(StreamInput in) throws IOException {
    super(in);
    this.request = GclRequest.of(in.readString(), in.readString(), in.readString(), in.readVInt());
  }

  static GclQueryBuilder parse(XContentParser parser) throws IOException {
    String field = null;
    String query = null;
    String score = null;
    String name = null;
    int hits = 0;
    float boost = DEFAULT_BOOST;
    try {
      while (parser.nextToken() != XContentParser.Token.END_OBJECT) {
        String key = parser.currentName();
        if (!parser.nextToken().isValue()) {
          throw new IllegalArgumentException("[" + key + "] must be a string or a number");
        }
        switch (key) {
          case "field" -> field = parser.text();
          case "query" -> query = parser.text();
          case "score" -> score = parser.text();
          case "hits" -> hits = parser.intValue();
          case "boost" -> boost = parser.floatValue();
          case "_name" -> name = parser.text();
          default -> throw new IllegalArgumentException("unknown parameter [" + key + "]");
        }
      }
      return new GclQueryBuilder(GclRequest.of(field, query, score, hits))
          .boost(boost)
          .queryName(name);
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[gcl] {}", e, e.getMessage());
    }
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(request.field());
    out.writeString(request.query());
    out.writeString(request.score());
    out.writeVInt(request.hits());
  }

  @Override
  protected void doXContent(XContentBuilder out, Params params) throws IOException {
    out.startObject(NAME);
    out.field("field", request.field()).field("query", request.query());
    out.field("score", request.score()).field("hits", request.hits());
    boostAndQueryNameToXContent(out);
    out.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    MappedFieldType type = context.getFieldType(request.field());
    if (type == null) {
      return new MatchNoDocsQuery("unmapped field [" + request.field() + "]");
    }
    TextSearchInfo search = type.getTextSearchInfo();
    if (!search.hasPositions() || !type.isSearchable()) {
      throw request.lacksPositions();
    }
    Analyzer analyzer = AnnotatedFieldType.isJson(type) ? null : search.searchAnalyzer();
    return request.toQuery(type.name(), analyzer, context.getIndexReader());
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  protected boolean doEquals(GclQueryBuilder other) {
    return request.equals(other.request);
  }

  @Override
  protected int doHashCode() {
    return request.hashCode();
  }
}
