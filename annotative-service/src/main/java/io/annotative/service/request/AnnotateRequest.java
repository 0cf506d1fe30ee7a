package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.query.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs an annotator over the text that is there.
 *
 * @param annotator what annotates
 * @param queries those that it reads, whose unknown features draw warnings
 * @param listener who follows the work, if anyone
 */
public record AnnotateRequest(
    Annotator annotator, List<Expr> queries, @Nullable WriteListener listener) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public AnnotateRequest {
    requireNonNull(annotator);
    queries = List.copyOf(queries);
  }

  /** Runs an annotator, such as one of {@link Annotators}. */
  public static AnnotateRequest of(Annotator annotator) {
    return new AnnotateRequest(annotator, List.of(), null);
  }

  /** Warns of the features in the annotator's queries that the index lacks. */
  public AnnotateRequest withQueries(List<Expr> queries) {
    return new AnnotateRequest(annotator, queries, listener);
  }

  /** Tells a listener of the progress, and gives it the warnings in place of the reply. */
  public AnnotateRequest withListener(WriteListener listener) {
    return new AnnotateRequest(annotator, queries, requireNonNull(listener));
  }
}
