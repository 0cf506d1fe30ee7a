package io.annotative.queries.internal;

import org.apache.lucene.index.Terms;

/** A field's terms with its features kept from other queries. Our own read them all. */
public interface ScreenedTerms {
  /** Returns the words and the features. */
  Terms all();
}
