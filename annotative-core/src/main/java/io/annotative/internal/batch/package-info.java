/** The operators as batch cursors: what runs a query. Not API. */
@NullMarked
package io.annotative.internal.batch;

import org.jspecify.annotations.NullMarked;
