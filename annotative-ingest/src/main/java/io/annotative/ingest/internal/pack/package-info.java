/** Gets at the bytes inside compressed files and archives, and bounds their growth. Not API. */
@NullMarked
package io.annotative.ingest.internal.pack;

import org.jspecify.annotations.NullMarked;
