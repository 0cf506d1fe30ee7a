package io.annotative.internal.rank;

/**
 * A term of a query in one model.
 *
 * @param weight its weight in the query, above 0
 */
public record QueryTerm(ModelFeatures model, String term, Weighting weighting, float weight) {}
