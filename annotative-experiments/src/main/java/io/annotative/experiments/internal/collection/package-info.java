/** Reads the documents and topics of test collections, as Anserini's classes of these names do. */
@NullMarked
package io.annotative.experiments.internal.collection;

import org.jspecify.annotations.NullMarked;
