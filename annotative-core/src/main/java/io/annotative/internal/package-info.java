/** Small helpers that every part shares. Not API. */
@NullMarked
package io.annotative.internal;

import org.jspecify.annotations.NullMarked;
