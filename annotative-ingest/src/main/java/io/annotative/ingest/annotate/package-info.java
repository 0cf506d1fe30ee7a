/**
 * Annotators, which add to text that is already indexed and copy none of it.
 *
 * <p>{@link io.annotative.ingest.annotate.Annotators} makes the standard ones. Each is written
 * against an {@link io.annotative.index.AnnotationSink}.
 */
@NullMarked
package io.annotative.ingest.annotate;

import org.jspecify.annotations.NullMarked;
