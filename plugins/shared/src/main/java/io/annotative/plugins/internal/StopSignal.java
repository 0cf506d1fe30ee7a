package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.index.Terms;

/**
 * How a host tells a search that it has timed out or was cancelled. Queries outlive their requests
 * in caches, so a signal holds no request and finds the current one itself.
 */
public interface StopSignal {
  /** For hosts whose readers throw when a stopped search opens a terms dictionary. */
  StopSignal FROM_READER = terms -> terms::iterator;

  /** Returns the check for the search that is now starting on a field of a segment. */
  Check checkFor(Terms terms);

  /** One search's test. */
  interface Check {
    /** Throws the host's own exception if the search must stop. */
    void run() throws IOException;
  }
}
