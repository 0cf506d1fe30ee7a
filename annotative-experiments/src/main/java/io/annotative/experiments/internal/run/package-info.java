/** Runs topics against an index and writes what it finds as run files. */
@NullMarked
package io.annotative.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
