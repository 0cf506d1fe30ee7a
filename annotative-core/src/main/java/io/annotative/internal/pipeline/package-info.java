/** What an index remembers of the work that was done on it. Not API. */
@NullMarked
package io.annotative.internal.pipeline;

import org.jspecify.annotations.NullMarked;
