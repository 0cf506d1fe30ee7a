package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.HostMemory;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.indices.breaker.BreakerSettings;

/** The plugin's own circuit breaker. */
record BreakerAccount(CircuitBreaker breaker) implements HostMemory.Breaker {
  static BreakerSettings settings(Settings node) {
    return BreakerSettings.updateFromSettings(
        new BreakerSettings(HostMemory.BREAKER, HostMemory.DEFAULT_LIMIT, 1), node);
  }

  @Override
  public void add(String what, long bytes) {
    breaker.addEstimateBytesAndMaybeBreak(bytes, what);
  }

  @Override
  public void release(long bytes) {
    breaker.addWithoutBreaking(-bytes);
  }

  @Override
  public boolean isRefusal(RuntimeException thrown) {
    return thrown instanceof CircuitBreakingException;
  }
}
