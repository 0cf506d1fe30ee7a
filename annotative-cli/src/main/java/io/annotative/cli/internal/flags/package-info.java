/** The arguments and flags that several commands share. Not API. */
@NullMarked
package io.annotative.cli.internal.flags;

import org.jspecify.annotations.NullMarked;
