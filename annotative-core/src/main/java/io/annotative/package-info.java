/**
 * The model: an {@link io.annotative.Annotation} is an interval of addresses with a {@link
 * io.annotative.Value}, and a {@link io.annotative.Hopper} moves over a list of them.
 *
 * <p>Packages with {@code internal} in their name and members marked {@link io.annotative.Internal}
 * may change in any release. The command line and the plugins have no Java API. Everything else
 * that is public keeps working, with room to grow: an enum may gain constants, a sealed interface
 * subtypes, another interface default methods, and a record whose constructor is internal
 * components.
 */
@NullMarked
package io.annotative;

import org.jspecify.annotations.NullMarked;
