/**
 * The operators as hoppers: random access to any query, and the fallback inside the batch path. Not
 * API.
 */
@NullMarked
package io.annotative.internal.query.hopper;

import org.jspecify.annotations.NullMarked;
