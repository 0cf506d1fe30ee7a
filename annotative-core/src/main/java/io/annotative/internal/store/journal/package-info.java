/** What makes a store durable: its manifest, its log, recovery, commits and merges. Not API. */
@NullMarked
package io.annotative.internal.store.journal;

import org.jspecify.annotations.NullMarked;
