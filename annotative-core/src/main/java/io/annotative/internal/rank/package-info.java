/** Term statistics as annotations, and exact top-k retrieval over them. Not API. */
@NullMarked
package io.annotative.internal.rank;

import org.jspecify.annotations.NullMarked;
