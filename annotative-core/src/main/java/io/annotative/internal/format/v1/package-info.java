/** Version 1 of the encoding of lists. It is released, so its bytes never change. Not API. */
@NullMarked
package io.annotative.internal.format.v1;

import org.jspecify.annotations.NullMarked;
