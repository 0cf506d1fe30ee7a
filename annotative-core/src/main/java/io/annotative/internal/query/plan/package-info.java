/** Turns a query into a plan over one index's lists, by rewrites that change no hit. Not API. */
@NullMarked
package io.annotative.internal.query.plan;

import org.jspecify.annotations.NullMarked;
