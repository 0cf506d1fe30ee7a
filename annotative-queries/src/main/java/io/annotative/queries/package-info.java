/**
 * The algebra as a Lucene query: {@link io.annotative.queries.AnnotativeQuery}. It runs on any
 * field with positions, and fastest on one in the annotative postings format.
 */
@NullMarked
package io.annotative.queries;

import org.jspecify.annotations.NullMarked;
