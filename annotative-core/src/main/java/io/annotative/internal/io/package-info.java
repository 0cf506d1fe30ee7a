/** Files whose pages are verified as they are read, and the gate that keeps them open. Not API. */
@NullMarked
package io.annotative.internal.io;

import org.jspecify.annotations.NullMarked;
