/**
 * Decoded copies of the most used lists, admitted by cost to one budget for the process. Not API.
 */
@NullMarked
package io.annotative.internal.cache;

import org.jspecify.annotations.NullMarked;
