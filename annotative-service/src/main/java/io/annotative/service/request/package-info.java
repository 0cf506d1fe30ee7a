/**
 * What the service is asked. A request is immutable: make it with its static method, and vary it
 * with its {@code with} methods.
 */
@NullMarked
package io.annotative.service.request;

import org.jspecify.annotations.NullMarked;
