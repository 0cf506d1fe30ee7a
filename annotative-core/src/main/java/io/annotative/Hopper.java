package io.annotative;

import java.io.IOException;

/**
 * Random access to a list of annotations that may overlap but never nest.
 *
 * <p>The four methods take any {@code k}, in any order. The forward pair returns {@link
 * Annotation#AFTER_ALL} when there is no answer and the backward pair {@link
 * Annotation#BEFORE_ALL}. A hopper belongs to one thread.
 */
public interface Hopper {
  /** Returns the first annotation that starts at or after {@code k} (τ). */
  Annotation tau(long k) throws IOException;

  /** Returns the first annotation that ends at or after {@code k} (ρ). */
  Annotation rho(long k) throws IOException;

  /** Returns the last annotation that ends at or before {@code k} (τ′). */
  Annotation tauBack(long k) throws IOException;

  /** Returns the last annotation that starts at or before {@code k} (ρ′). */
  Annotation rhoBack(long k) throws IOException;
}
