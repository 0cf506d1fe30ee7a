/** Reads CBOR and RDF. Not API. */
@NullMarked
package io.annotative.documents.internal.data;

import org.jspecify.annotations.NullMarked;
