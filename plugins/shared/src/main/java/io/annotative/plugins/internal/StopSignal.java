package io.annotative.plugins.internal;

import io.annotative.internal.QueryScope;

/**
 * How a host tells a search that it has timed out or was cancelled. Queries outlive their requests
 * in caches, so a signal holds no request and finds the current one itself.
 */
public interface StopSignal {
  /** For hosts whose readers throw when a search is stopped. The query asks those by itself. */
  StopSignal FROM_READER = HostMemory::supervisor;

  /** Returns what throws the host's own exception if the search that is now starting must stop. */
  QueryScope.Supervisor supervisor();
}
