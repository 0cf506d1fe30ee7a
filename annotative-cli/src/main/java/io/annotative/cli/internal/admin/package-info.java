/** The commands that inspect and copy an index, the demo, and completion. Not API. */
@NullMarked
package io.annotative.cli.internal.admin;

import org.jspecify.annotations.NullMarked;
