/** Reads the text layer of PDF files. Not API. */
@NullMarked
package io.annotative.documents.internal.pdf;

import org.jspecify.annotations.NullMarked;
