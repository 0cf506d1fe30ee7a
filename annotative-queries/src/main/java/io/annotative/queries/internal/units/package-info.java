/** Reads a list over one address space as Lucene's postings. */
@NullMarked
package io.annotative.queries.internal.units;

import org.jspecify.annotations.NullMarked;
