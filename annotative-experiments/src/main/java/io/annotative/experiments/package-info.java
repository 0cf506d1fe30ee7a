/**
 * Retrieval experiments. {@link io.annotative.experiments.Analysis} finds the terms that the
 * command line ranks by, so that a program and the command line can share a model.
 */
@NullMarked
package io.annotative.experiments;

import org.jspecify.annotations.NullMarked;
