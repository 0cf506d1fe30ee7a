/**
 * Programs that {@code .ci/lucene-versions} runs with the built jars on each version of Lucene.
 * They use only what all those versions share, and fail by throwing.
 */
@NullMarked
package io.annotative.versions;

import org.jspecify.annotations.NullMarked;
