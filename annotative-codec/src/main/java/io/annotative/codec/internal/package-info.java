/** The files of the postings format, and what queries need to read them as columns. Not an API. */
@NullMarked
package io.annotative.codec.internal;

import org.jspecify.annotations.NullMarked;
