/**
 * Reads files into an index. Start at {@link io.annotative.ingest.Loader}; it writes to either kind
 * of index through {@link io.annotative.index.RecordSink}.
 */
@NullMarked
package io.annotative.ingest;

import org.jspecify.annotations.NullMarked;
