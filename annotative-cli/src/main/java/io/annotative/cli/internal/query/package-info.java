/** The commands that read an index and print rows: query, search and features. Not API. */
@NullMarked
package io.annotative.cli.internal.query;

import org.jspecify.annotations.NullMarked;
