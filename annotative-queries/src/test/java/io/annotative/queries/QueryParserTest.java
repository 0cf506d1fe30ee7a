package io.annotative.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.query.Expr;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.ext.ExtendableQueryParser;
import org.apache.lucene.queryparser.ext.Extensions;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

class QueryParserTest {
  private final Analyzer analyzer = new EnglishAnalyzer();
  private final AnnotativeQueryParser parser = new AnnotativeQueryParser("body", analyzer);

  private AnnotativeQuery query(String field, String expr) {
    return new AnnotativeQuery(field, Expr.parse(expr), analyzer);
  }

  @Test
  void anExpressionIsOneClauseOfAClassicQuery() throws ParseException {
    assertThat(parser.parse("title:foo AND gcl:\"<s> CONTAINING dogs AND b\""))
        .isEqualTo(
            new BooleanQuery.Builder()
                .add(new TermQuery(new Term("title", "foo")), BooleanClause.Occur.MUST)
                .add(query("body", "<s> CONTAINING dog AND b"), BooleanClause.Occur.MUST)
                .build());
  }

  @Test
  void anExpressionTakesAFieldQuotesAndABoost() throws ParseException {
    assertThat(parser.parse("gcl.title:\"\\\"old king\\\" THEN hen*\"^2"))
        .isEqualTo(new BoostQuery(query("title", "\"old king\" THEN hen*"), 2));
    assertThat(parser.parse("gclx:dogs")).isEqualTo(new TermQuery(new Term("gclx", "dog")));
  }

  @Test
  void aBadExpressionIsAParseErrorThatNamesTheCause() {
    assertThatThrownBy(() -> parser.parse("gcl:\"low heat\""))
        .isInstanceOf(ParseException.class)
        .hasMessageContaining("no operator between low and heat");
    for (String bad : List.of("gcl:\"#3\"", "gcl.:\"x\"")) {
      assertThatThrownBy(() -> parser.parse(bad)).isInstanceOf(ParseException.class);
    }
    for (String bare : List.of("gcl:do*", "gcl:d?g", "gcl:dog~", "gcl:/dog/", "gcl:[a TO b]")) {
      assertThatThrownBy(() -> parser.parse(bare)).hasMessageContaining("in double quotes");
    }
  }

  @Test
  void theExtensionServesAnExtendableParser() throws ParseException {
    Extensions extensions = new Extensions();
    extensions.add("gcl", new AnnotativeExtension(Scoring.PROXIMITY));
    assertThat(
            new ExtendableQueryParser("body", analyzer, extensions)
                .parse("title\\:gcl:\"x THEN dogs\""))
        .isEqualTo(query("title", "x THEN dog").withScoring(Scoring.PROXIMITY));
  }
}
