/**
 * Runs Annotative and a peer on the same work, checks that they agree, and compares their times.
 */
@NullMarked
package io.annotative.benchmarks;

import org.jspecify.annotations.NullMarked;
