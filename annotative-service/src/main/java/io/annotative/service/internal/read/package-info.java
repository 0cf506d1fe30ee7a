/** Follows an index's commits, and searches them. Not API. */
@NullMarked
package io.annotative.service.internal.read;

import org.jspecify.annotations.NullMarked;
