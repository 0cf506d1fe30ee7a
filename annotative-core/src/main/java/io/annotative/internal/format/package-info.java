/** The choice of an encoding for lists, by the version in a file's header. Not API. */
@NullMarked
package io.annotative.internal.format;

import org.jspecify.annotations.NullMarked;
