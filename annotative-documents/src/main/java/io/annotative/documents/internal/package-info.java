/** The readers that the loader finds when this module is on the class path. Not API. */
@NullMarked
package io.annotative.documents.internal;

import org.jspecify.annotations.NullMarked;
