/** Dense vectors: their files, graphs and search. Not API. */
@NullMarked
package io.annotative.internal.vector;

import org.jspecify.annotations.NullMarked;
