/** Measures a run against relevance judgments, as trec_eval does. */
@NullMarked
package io.annotative.experiments.internal.eval;

import org.jspecify.annotations.NullMarked;
