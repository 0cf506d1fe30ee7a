/** Reads JSON and JSON Lines, and names the paths of their values. Not API. */
@NullMarked
package io.annotative.ingest.internal.json;

import org.jspecify.annotations.NullMarked;
