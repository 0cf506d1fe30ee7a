/** Small helpers that every level shares. Not API. */
@NullMarked
package io.annotative.internal;

import org.jspecify.annotations.NullMarked;
