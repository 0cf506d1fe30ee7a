package io.annotative.service.internal;

import io.annotative.service.request.WriteListener;
import io.annotative.service.result.Failure;
import io.annotative.service.result.Reply;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The warnings of one request, which go with its reply or its failure. */
public final class WarningLog {
  /** A load may skip millions of records. */
  private static final int MAX_KEPT = 100;

  /** The work of a request. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private final @Nullable WriteListener listener;
  private final List<Warning> kept = new ArrayList<>();
  private long dropped;

  /** A listener, if there is one, gets the warnings instead. */
  public WarningLog(@Nullable WriteListener listener) {
    this.listener = listener;
  }

  public WarningLog() {
    this(null);
  }

  public void add(Warning.Kind kind, String subject, String message) {
    Warning warning = new Warning(kind, subject, message);
    if (listener != null) {
      listener.warn(warning);
    } else if (kept.size() < MAX_KEPT
        || (kind != Warning.Kind.NOTE && kind != Warning.Kind.SKIPPED_RECORD)) {
      kept.add(warning);
    } else {
      dropped++;
    }
  }

  /** Notes a failure that has cost no commit. Its innermost cause says most. */
  public void upkeepFailed(String what, Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    add(
        Warning.Kind.UPKEEP_FAILED,
        "",
        what + ": " + Objects.toString(root.getMessage(), root.toString()));
  }

  public void failedAfterCommit(Throwable failure) {
    upkeepFailed("the changes are committed, but merging or tidying up failed", failure);
  }

  public List<Warning> list() {
    List<Warning> all = new ArrayList<>(kept);
    if (dropped > 0) {
      all.add(
          new Warning(
              Warning.Kind.MORE_WARNINGS, "", "further notes and skipped records: " + dropped));
    }
    return List.copyOf(all);
  }

  public <T> Reply<T> reply(Work<T> work) {
    T value = attempt(work);
    return new Reply<>(value, list());
  }

  /** Does the work, and turns whatever is not a fault of the program into a failure. */
  public <T> T attempt(Work<T> work) {
    try {
      return work.run();
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  /** Returns what to throw in place of an exception. */
  public RuntimeException failure(Exception thrown) {
    Failure cause = Failure.of(thrown).orElse(null);
    if (cause == null) {
      return (RuntimeException) thrown;
    }
    List<Warning> warnings = new ArrayList<>(list());
    warnings.addAll(cause.warnings());
    return new ServiceException(
        new Failure(cause.kind(), cause.subject(), cause.message(), cause.column(), warnings),
        thrown);
  }
}
