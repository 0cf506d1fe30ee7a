/** Small helpers that every layer shares. Not API. */
@NullMarked
package io.annotative.internal;

import org.jspecify.annotations.NullMarked;
