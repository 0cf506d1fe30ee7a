/** A record's columns, the stored form of its text, and the way back from that form. Not API. */
@NullMarked
package io.annotative.internal.text;

import org.jspecify.annotations.NullMarked;
