package io.annotative.queries.internal;

import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.UHComponents;

/** What a highlighter is working on. The two lines name its accessors differently. */
public record HighlightTarget(String field, Predicate<String> fieldMatcher, Query query) {
  public static HighlightTarget of(UHComponents components) {
    return new HighlightTarget(
        components.getField(), components.getFieldMatcher(), components.getQuery());
  }
}
