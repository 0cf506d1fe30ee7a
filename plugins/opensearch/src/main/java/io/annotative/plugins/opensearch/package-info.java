/**
 * The plugin for OpenSearch: a field type, a query, its hits and highlights, and the choice of
 * postings format.
 */
@NullMarked
package io.annotative.plugins.opensearch;

import org.jspecify.annotations.NullMarked;
