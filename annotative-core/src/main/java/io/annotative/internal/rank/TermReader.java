package io.annotative.internal.rank;

import java.io.IOException;
import java.util.Map;

/** Gives the weights of the terms in an entry of a ranking. */
@FunctionalInterface
public interface TermReader<T> {
  Map<String, Float> termsOf(T entry) throws IOException;
}
