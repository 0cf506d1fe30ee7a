/** Files that are read at random and still never yield damaged bytes. Not API. */
@NullMarked
package io.annotative.internal.io;

import org.jspecify.annotations.NullMarked;
