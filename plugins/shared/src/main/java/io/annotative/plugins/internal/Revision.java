package io.annotative.plugins.internal;

/**
 * One state of a document.
 *
 * @param number its sequence number, or in Solr its {@code _version_}
 * @param term its primary term, or in Solr 0
 */
public record Revision(long number, long term) {}
