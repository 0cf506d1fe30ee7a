/** Reads a file of prose as one record. Not API. */
@NullMarked
package io.annotative.ingest.internal.document;

import org.jspecify.annotations.NullMarked;
