/** Reads Word documents and Excel workbooks, which are zip files of XML. Not API. */
@NullMarked
package io.annotative.documents.internal.office;

import org.jspecify.annotations.NullMarked;
