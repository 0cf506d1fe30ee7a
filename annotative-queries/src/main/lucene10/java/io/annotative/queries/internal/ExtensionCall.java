package io.annotative.queries.internal;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.ext.ExtensionQuery;
import org.jspecify.annotations.Nullable;

/** What a parser hands to an extension. Lucene 9 and 10 name its accessors differently. */
public record ExtensionCall(@Nullable String field, String text, Analyzer analyzer) {
  public static ExtensionCall of(ExtensionQuery query) {
    return new ExtensionCall(
        query.field(), query.rawQueryString(), query.topLevelParser().getAnalyzer());
  }
}
