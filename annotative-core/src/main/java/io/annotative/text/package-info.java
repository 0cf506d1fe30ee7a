/**
 * Text on its way into an index: how it is split into words, and {@link
 * io.annotative.text.AnnotatedText}, one record with its annotations.
 */
@NullMarked
package io.annotative.text;

import org.jspecify.annotations.NullMarked;
