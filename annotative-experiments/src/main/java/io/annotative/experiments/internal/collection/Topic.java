package io.annotative.experiments.internal.collection;

/** A query with its id. The text may be a vector. */
public record Topic(String id, String text) {}
