/** Finds and deletes what an index still says of text that was erased from it. */
@NullMarked
package io.annotative.internal.store.erase;

import org.jspecify.annotations.NullMarked;
