/**
 * Late annotation: layers of annotations on documents that a Lucene index already holds.
 *
 * <p>A {@link io.annotative.bridge.late.LayerUpdate} writes a layer as updatable binary doc values,
 * so Lucene commits it, moves it with its document and deletes it with it. An {@code
 * AnnotativeQuery} sees the layers' features in any reader. For other queries, a reader from {@link
 * io.annotative.bridge.late.Layers#wrap} shows them as terms of their field.
 */
@NullMarked
package io.annotative.bridge.late;

import org.jspecify.annotations.NullMarked;
