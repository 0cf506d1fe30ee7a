/** The one entry to the planner and the operators, for every kind of index. Not API. */
@NullMarked
package io.annotative.internal.query.eval;

import org.jspecify.annotations.NullMarked;
