/** Reads the formats of annotated corpora: TREC, CoNLL-U and brat. Not API. */
@NullMarked
package io.annotative.ingest.internal.corpus;

import org.jspecify.annotations.NullMarked;
