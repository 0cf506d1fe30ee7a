package io.annotative.queries;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.queryparser.ext.ExtensionQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's classic parser, in which the field {@code gcl} holds an expression. It needs
 * lucene-queryparser on the class path.
 *
 * <pre>{@code
 * title:hamlet AND gcl:"<s> CONTAINING love AND death"
 * gcl.title:"king THEN henry IN #3"
 * }</pre>
 *
 * <p>{@code gcl} searches the default field and {@code gcl.NAME} any other. Words go through the
 * parser's analyzer. Between the quotes, write {@code \"} for a quote.
 */
public class AnnotativeQueryParser extends QueryParser {
  private static final String KEY = "gcl";

  private final AnnotativeExtension extension;

  /** Makes a parser whose expressions have a constant score. */
  public AnnotativeQueryParser(String defaultField, Analyzer analyzer) {
    this(defaultField, analyzer, Scoring.CONSTANT);
  }

  /** Makes a parser whose expressions are scored this way. */
  public AnnotativeQueryParser(String defaultField, Analyzer analyzer, Scoring scoring) {
    super(defaultField, analyzer);
    this.extension = new AnnotativeExtension(scoring);
  }

  private static boolean holdsExpression(@Nullable String name) {
    return name != null && (name.equals(KEY) || name.startsWith(KEY + "."));
  }

  @Override
  protected Query getFieldQuery(String name, String text, boolean quoted) throws ParseException {
    if (!holdsExpression(name)) {
      return super.getFieldQuery(name, text, quoted);
    }
    String searched = name.equals(KEY) ? getField() : name.substring(KEY.length() + 1);
    return extension.parse(new ExtensionQuery(this, searched, text));
  }

  @Override
  protected Query getPrefixQuery(String name, String term) throws ParseException {
    return super.getPrefixQuery(ordinary(name), term);
  }

  @Override
  protected Query getWildcardQuery(String name, String term) throws ParseException {
    return super.getWildcardQuery(ordinary(name), term);
  }

  @Override
  protected Query getRegexpQuery(String name, String term) throws ParseException {
    return super.getRegexpQuery(ordinary(name), term);
  }

  @Override
  protected Query getFuzzyQuery(String name, String term, float similarity) throws ParseException {
    return super.getFuzzyQuery(ordinary(name), term, similarity);
  }

  @Override
  protected Query getRangeQuery(
      String name, String low, String high, boolean withLow, boolean withHigh)
      throws ParseException {
    return super.getRangeQuery(ordinary(name), low, high, withLow, withHigh);
  }

  /** Refuses what would otherwise search a field named {@code gcl} and find nothing. */
  private static String ordinary(String name) throws ParseException {
    if (holdsExpression(name)) {
      throw new ParseException("put the expression after " + name + ": in double quotes");
    }
    return name;
  }
}
