/** The commands that change an index: add, annotate, erase and compact. Not API. */
@NullMarked
package io.annotative.cli.internal.write;

import org.jspecify.annotations.NullMarked;
