/** The plugin for Solr: a field type, a query parser, and a transformer that returns hits. */
@NullMarked
package io.annotative.plugins.solr;

import org.jspecify.annotations.NullMarked;
