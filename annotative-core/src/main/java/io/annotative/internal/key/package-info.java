/** Replacing records by a key. Not API. */
@NullMarked
package io.annotative.internal.key;

import org.jspecify.annotations.NullMarked;
