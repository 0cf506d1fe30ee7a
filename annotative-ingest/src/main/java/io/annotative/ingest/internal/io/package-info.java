/**
 * What every reader stands on: a source's bytes, encoding and lines, and where its records and
 * faults go. Not API.
 */
@NullMarked
package io.annotative.ingest.internal.io;

import org.jspecify.annotations.NullMarked;
