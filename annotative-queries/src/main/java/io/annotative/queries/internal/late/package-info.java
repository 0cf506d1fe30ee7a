/**
 * Reads a segment's late layers, which are binary doc values, as more terms of their field.
 *
 * <p>{@code LayeredSegment} is the way in. {@code KnownLayers} finds what other readers of the
 * segment have read, and a {@code Revision} inverts only the documents that differ from that.
 */
@NullMarked
package io.annotative.queries.internal.late;

import org.jspecify.annotations.NullMarked;
