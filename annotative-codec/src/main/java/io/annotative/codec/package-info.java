/**
 * Annotations in a Lucene index.
 *
 * <p>{@link io.annotative.codec.AnnotatedField} indexes text with spans and values under any codec.
 * {@link io.annotative.codec.AnnotativeCodec}, or {@link
 * io.annotative.codec.AnnotativePostingsFormat} for chosen fields, stores them as columns, which
 * structural queries read fastest.
 */
@NullMarked
package io.annotative.codec;

import org.jspecify.annotations.NullMarked;
