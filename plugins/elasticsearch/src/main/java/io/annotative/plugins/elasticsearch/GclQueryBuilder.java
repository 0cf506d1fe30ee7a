package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.GclClause;
import io.annotative.plugins.internal.GclRequest;
import io.annotative.plugins.internal.StopSignal;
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
final class GclQueryBuilder extends MajorQueryBuilder<GclQueryBuilder> {
  private final GclRequest request;

  private GclQueryBuilder(GclRequest request) {
    this.request = request;
  }

  GclQueryBuilder(StreamInput in) throws IOException {
    super(in);
    this.request = GclClause.decode(in.readString());
  }

  static GclQueryBuilder parse(XContentParser parser) throws IOException {
    try {
      GclClause clause = GclClause.read(parser.map());
      return new GclQueryBuilder(clause.request()).boost(clause.boost()).queryName(clause.name());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[gcl] {}", e, e.getMessage());
    }
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(GclClause.encode(request));
  }

  @Override
  protected void doXContent(XContentBuilder out, Params params) throws IOException {
    out.startObject(GclClause.NAME).mapContents(GclClause.members(request));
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
    return request.toQuery(type.name(), analyzer, context.getIndexReader(), StopSignal.FROM_READER);
  }

  @Override
  public String getWriteableName() {
    return GclClause.NAME;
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
