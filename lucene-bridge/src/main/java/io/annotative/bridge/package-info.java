/**
 * A Lucene index seen as an annotative index, with one document per record. {@link
 * io.annotative.bridge.LuceneSink} writes it and {@link io.annotative.bridge.LuceneIndex} reads it.
 * {@link io.annotative.bridge.LuceneField} reads a field of any other index. In the other
 * direction, {@link io.annotative.bridge.SnapshotReader} and {@link
 * io.annotative.bridge.LuceneExport} give a store to Lucene.
 */
@NullMarked
package io.annotative.bridge;

import org.jspecify.annotations.NullMarked;
