package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.service.request.AnnotateRequest;
import io.annotative.service.request.QueryText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** A subcommand of {@code annotate} that runs one annotator. */
abstract class AnnotatorCommand implements Callable<Integer> {
  final Terminal terminal;
  private final AnnotateCommand parent;
  private final String noun;
  private final List<Expr> queries = new ArrayList<>();

  /** The command reports how many of {@code noun} it annotated. */
  AnnotatorCommand(AnnotateCommand parent, String noun) {
    this.terminal = parent.terminal;
    this.parent = parent;
    this.noun = noun;
  }

  /** Makes the annotator. An {@link IllegalArgumentException} counts as wrong usage. */
  abstract Annotator annotator() throws IOException;

  /** Parses an argument, whose unknown features will draw a warning. */
  final Expr query(String where, String text) {
    Expr query = QueryText.parse(where, text);
    queries.add(query);
    return query;
  }

  @Override
  public Integer call() throws IOException {
    Annotator annotator;
    try {
      annotator = annotator();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    AnnotateRequest request = AnnotateRequest.of(annotator).withQueries(queries);
    long spans;
    try (Writing writing = new Writing(terminal, parent.directory, "annotating")) {
      spans = writing.committed(writing.service.annotate(request.withListener(writing)));
    }
    terminal.println("Annotated " + Counts.of(spans, noun) + ".");
    return 0;
  }
}
