package io.annotative.service.result;

import io.annotative.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries a {@link Failure}. It is unchecked, since results are streams that may throw it. */
public final class ServiceException extends RuntimeException {
  private final Failure failure;

  /** Only the library makes one. */
  @Internal
  public ServiceException(Failure failure, @Nullable Throwable cause) {
    super(failure.message(), cause);
    this.failure = failure;
  }

  /** Only the library makes one. */
  @Internal
  public ServiceException(Failure.Kind kind, String subject, String message) {
    this(new Failure(kind, subject, message, 0, List.of()), null);
  }

  /** Returns what went wrong. */
  public Failure failure() {
    return failure;
  }
}
