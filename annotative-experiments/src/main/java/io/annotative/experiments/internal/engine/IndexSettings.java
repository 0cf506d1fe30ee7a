package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;

/**
 * How a collection is indexed. Both engines always keep the contents, and the store always has
 * positions and needs no document vectors.
 *
 * @param impacts whether scores are dot products rather than BM25
 * @param raw whether each document's JSON or markup is kept too
 * @param optimize whether the index is merged into one segment
 */
public record IndexSettings(
    Analysis analysis,
    boolean impacts,
    boolean positions,
    boolean docVectors,
    boolean raw,
    boolean optimize,
    int threads) {}
