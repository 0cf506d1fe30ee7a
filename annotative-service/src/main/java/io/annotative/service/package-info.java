/**
 * One long-lived handle on either kind of index, with the rules that every front end would
 * otherwise repeat. Start at {@link io.annotative.service.IndexService}.
 */
@NullMarked
package io.annotative.service;

import org.jspecify.annotations.NullMarked;
