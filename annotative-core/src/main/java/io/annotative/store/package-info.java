/**
 * The standalone store, in which text can be annotated and erased long after it was added.
 *
 * <p>A {@link io.annotative.store.Store} is written through a {@link
 * io.annotative.store.Transaction} and read through a {@link io.annotative.store.Snapshot}.
 */
@NullMarked
package io.annotative.store;

import org.jspecify.annotations.NullMarked;
