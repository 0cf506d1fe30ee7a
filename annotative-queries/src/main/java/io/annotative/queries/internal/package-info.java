/**
 * Runs an expression on one segment: over the annotative format's own lists where it can, and over
 * any format's postings otherwise. Not API.
 */
@NullMarked
package io.annotative.queries.internal;

import org.jspecify.annotations.NullMarked;
