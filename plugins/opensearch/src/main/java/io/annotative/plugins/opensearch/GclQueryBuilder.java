package io.annotative.plugins.opensearch;

import io.annotative.plugins.shared.GclRequest;
import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The {@code gcl} query in a request, and between nodes. */
final class GclQueryBuilder extends AbstractQueryBuilder<GclQueryBuilder> {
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
    printBoostAndQueryName(out);
    out.endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    MappedFieldType type = context.fieldMapper(request.field());
    if (type == null) {
      return new MatchNoDocsQuery("unmapped field [" + request.field() + "]");
    }
    TextSearchInfo search = type.getTextSearchInfo();
    if (!search.hasPositions() || !type.isSearchable()) {
      throw request.lacksPositions();
    }
    Analyzer analyzer = AnnotatedFieldType.isJson(type) ? null : search.getSearchAnalyzer();
    return request.toQuery(type.name(), analyzer, context.getIndexReader());
  }

  @Override
  public String getWriteableName() {
    return NAME;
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
