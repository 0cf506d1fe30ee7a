package io.annotative.plugins.internal;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The answer, while it is awaited, to whether an index has the features of a strict request. */
public final class FeatureCheck {
  private final GclRequest request;
  private volatile @Nullable GclRequest checked;

  /** Begins the check of a request that has {@linkplain GclRequest#probes probes}. */
  public FeatureCheck(GclRequest request) {
    this.request = request;
  }

  /**
   * Takes, by its index, whether each probe may have a hit.
   *
   * @throws IllegalArgumentException if one has none
   */
  public void finish(IntPredicate mayHaveHit) {
    List<GclRequest> probes = request.probes();
    for (int i = 0; i < probes.size(); i++) {
      if (!mayHaveHit.test(i)) {
        GclRequest probe = probes.get(i);
        throw new IllegalArgumentException(
            "no document has the feature " + probe.query() + " in field [" + probe.field() + "]");
      }
    }
    checked = request.with(GclRequest.Strictness.FEATURES_FOUND);
  }

  /** Returns the request to run, or null before the check has passed. */
  public @Nullable GclRequest checked() {
    return checked;
  }
}
