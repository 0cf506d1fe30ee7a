/**
 * The plugin for Elasticsearch: a field type, a query, its hits, and the choice of postings format.
 */
@NullMarked
package io.annotative.plugins.elasticsearch;

import org.jspecify.annotations.NullMarked;
