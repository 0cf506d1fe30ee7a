package io.annotative.cli.internal.query;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.index.QueryContext;
import io.annotative.service.request.QueryRequest;
import io.annotative.service.request.SearchRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that bounds a query's time. */
final class TimeoutOption {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Fail if a query takes longer than this.")
  @Nullable Double seconds;

  void check() {
    if (seconds != null && !(seconds > 0 && Double.isFinite(seconds))) {
      throw new UsageException("--timeout must be a number of seconds above 0");
    }
  }

  /** Returns the request with a deadline that counts from now. */
  QueryRequest start(QueryRequest request) {
    return seconds == null ? request : request.withContext(after(seconds));
  }

  SearchRequest start(SearchRequest request) {
    return seconds == null ? request : request.withContext(after(seconds));
  }

  private static QueryContext after(double seconds) {
    return QueryContext.create().withTimeout(Duration.ofNanos(Math.round(seconds * 1e9)));
  }
}
