/** Runs a plan on Lucene's postings of any format, a document at a time. Not API. */
@NullMarked
package io.annotative.queries.internal.postings;

import org.jspecify.annotations.NullMarked;
