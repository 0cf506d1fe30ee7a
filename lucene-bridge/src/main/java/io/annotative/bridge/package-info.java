/**
 * A Lucene index seen as an annotative index, with one document per record. {@link
 * io.annotative.bridge.LuceneSink} writes it and {@link io.annotative.bridge.LuceneIndex} reads it.
 */
@NullMarked
package io.annotative.bridge;

import org.jspecify.annotations.NullMarked;
