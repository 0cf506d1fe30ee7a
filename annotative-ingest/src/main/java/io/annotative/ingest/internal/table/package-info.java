/** Reads CSV and TSV: finds the delimiter, the header and the numbers. Not API. */
@NullMarked
package io.annotative.ingest.internal.table;

import org.jspecify.annotations.NullMarked;
