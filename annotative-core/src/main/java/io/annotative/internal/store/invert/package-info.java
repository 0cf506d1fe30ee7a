/** What a transaction holds in memory until it writes a segment. Not API. */
@NullMarked
package io.annotative.internal.store.invert;

import org.jspecify.annotations.NullMarked;
