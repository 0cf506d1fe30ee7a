/** Conversion to and from Lucene's interval sources. Nothing else needs lucene-queries. */
@NullMarked
package io.annotative.queries.internal.intervals;

import org.jspecify.annotations.NullMarked;
