/** Holds the writer of either kind of index, and the rules of each kind of write. Not API. */
@NullMarked
package io.annotative.service.internal.write;

import org.jspecify.annotations.NullMarked;
