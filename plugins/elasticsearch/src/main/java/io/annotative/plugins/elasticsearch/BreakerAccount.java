package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.HostMemory;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.indices.breaker.BreakerSettings;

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
