/** The operators as batch cursors: what runs a query. Not API. */
@NullMarked
package io.annotative.internal.query.batch;

import org.jspecify.annotations.NullMarked;
