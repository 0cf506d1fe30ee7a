package io.annotative.service.request;

import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;

/** Refuses the components of a request that are out of range. */
final class Checks {
  private Checks() {}

  static void require(boolean holds, String component, String message) {
    if (!holds) {
      throw new ServiceException(Failure.Kind.INVALID_REQUEST, component, message);
    }
  }
}
