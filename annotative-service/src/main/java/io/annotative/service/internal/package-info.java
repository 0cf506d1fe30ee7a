/**
 * What reading and writing share: finding the index in a directory, and gathering warnings. Not
 * API.
 */
@NullMarked
package io.annotative.service.internal;

import org.jspecify.annotations.NullMarked;
