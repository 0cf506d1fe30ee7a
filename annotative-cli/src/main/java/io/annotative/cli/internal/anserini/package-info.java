/** The commands for retrieval experiments, with the flags of Anserini and trec_eval. Not API. */
@NullMarked
package io.annotative.cli.internal.anserini;

import org.jspecify.annotations.NullMarked;
