/** Plans a query and gives its hits, counts or statistics, for every kind of index. Not API. */
@NullMarked
package io.annotative.internal.query.eval;

import org.jspecify.annotations.NullMarked;
