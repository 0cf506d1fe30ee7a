package io.annotative.index;

/**
 * The hits of a query that read the same.
 *
 * @param text their text
 * @param count how many there are
 */
public record Group(String text, long count) {}
