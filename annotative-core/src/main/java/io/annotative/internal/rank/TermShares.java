package io.annotative.internal.rank;

import java.io.IOException;

/** Gives the share of all units that hold a term. */
@FunctionalInterface
public interface TermShares {
  float of(String term) throws IOException;
}
