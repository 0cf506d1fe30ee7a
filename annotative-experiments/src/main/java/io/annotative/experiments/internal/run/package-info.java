/** Runs topics against an index and writes what it finds: run files and snippets. */
@NullMarked
package io.annotative.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
