/**
 * What the two kinds of index have in common: {@link io.annotative.index.IndexView} to read one and
 * {@link io.annotative.index.RecordSink} to fill one.
 */
@NullMarked
package io.annotative.index;

import org.jspecify.annotations.NullMarked;
