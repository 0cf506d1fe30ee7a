/** Prints rows as a table, JSON Lines or CSV, so that indexed text stays text in each. Not API. */
@NullMarked
package io.annotative.cli.internal.output;

import org.jspecify.annotations.NullMarked;
