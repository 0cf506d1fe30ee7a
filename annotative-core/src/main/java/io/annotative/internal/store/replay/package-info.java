/**
 * What a sequence of segments means: the lists and the text that replaying them in order gives, and
 * the merge that keeps that meaning. Not API.
 */
@NullMarked
package io.annotative.internal.store.replay;

import org.jspecify.annotations.NullMarked;
