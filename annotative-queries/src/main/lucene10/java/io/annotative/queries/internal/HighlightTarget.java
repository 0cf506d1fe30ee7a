package io.annotative.queries.internal;

import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.UHComponents;

/** What a highlighter is working on. Lucene 9 and 10 name its accessors differently. */
public record HighlightTarget(String field, Predicate<String> fieldMatcher, Query query) {
  public static HighlightTarget of(UHComponents components) {
    return new HighlightTarget(components.field(), components.fieldMatcher(), components.query());
  }
}
