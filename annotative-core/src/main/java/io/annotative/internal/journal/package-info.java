/** What makes a store durable: its manifest, its log, recovery, commits and merges. Not API. */
@NullMarked
package io.annotative.internal.journal;

import org.jspecify.annotations.NullMarked;
