/** Reads XML, HTML and SGML into records of elements and text. Not API. */
@NullMarked
package io.annotative.ingest.internal.markup;

import org.jspecify.annotations.NullMarked;
