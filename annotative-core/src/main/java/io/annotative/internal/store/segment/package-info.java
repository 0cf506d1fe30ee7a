/** The store's immutable segment files: lists, their dictionary, and compressed text. Not API. */
@NullMarked
package io.annotative.internal.store.segment;

import org.jspecify.annotations.NullMarked;
