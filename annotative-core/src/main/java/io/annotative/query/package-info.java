/** The query tree, {@link io.annotative.query.Expr}, with its factory methods and its parser. */
@NullMarked
package io.annotative.query;

import org.jspecify.annotations.NullMarked;
