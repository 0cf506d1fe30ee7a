/** Reads a file of prose as one record, and finds the readers of other documents. Not API. */
@NullMarked
package io.annotative.ingest.internal.document;

import org.jspecify.annotations.NullMarked;
