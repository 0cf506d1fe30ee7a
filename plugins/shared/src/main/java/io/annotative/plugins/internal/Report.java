package io.annotative.plugins.internal;

import io.annotative.queries.AnnotativeQuery;
import org.jspecify.annotations.Nullable;

/**
 * What a query returns with each document.
 *
 * @param maxHits how many of its hits
 * @param context the query whose hit around each is returned too, if any
 * @param name the query's name in the request, if it has one
 */
record Report(int maxHits, @Nullable AnnotativeQuery context, @Nullable String name) {}
