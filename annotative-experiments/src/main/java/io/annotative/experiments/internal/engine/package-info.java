/** Indexes a collection and ranks its documents, in the store or in Lucene, behind one face. */
@NullMarked
package io.annotative.experiments.internal.engine;

import org.jspecify.annotations.NullMarked;
