package io.annotative.cli;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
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
    Expr query = QueryArguments.parse(where, text);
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
    Annotator.Outcome outcome;
    try (Progress progress = Progress.start(terminal, "annotating")) {
      outcome = Indexes.at(parent.directory).annotate(sink -> watch(annotator, sink, progress));
    }
    outcome.notes().forEach(terminal::warn);
    terminal.println("Annotated " + Counts.of(outcome.spans(), noun) + ".");
    return 0;
  }

  private Annotator.Outcome watch(Annotator annotator, AnnotationSink sink, Progress progress)
      throws IOException {
    QueryArguments arguments = new QueryArguments(terminal);
    for (Expr query : queries) {
      arguments.warnOfUnknownFeatures(sink.view(), query);
    }
    return annotator.annotate(new WatchedSink(sink, progress, sink.view().addressLimit()));
  }

  /** Annotators work in the order of addresses, so the last one written tells how far they are. */
  private record WatchedSink(AnnotationSink sink, Progress progress, long limit)
      implements AnnotationSink {
    @Override
    public IndexView view() {
      return sink.view();
    }

    @Override
    public void annotate(String feature, long start, long end, Value value) throws IOException {
      progress.at(start, limit);
      sink.annotate(feature, start, end, value);
    }

    @Override
    public void link(String feature, long start, long end, long target) throws IOException {
      progress.at(start, limit);
      sink.link(feature, start, end, target);
    }

    @Override
    public void replace(String feature, List<Annotation> spans) throws IOException {
      sink.replace(feature, spans);
    }

    @Override
    public long extend(String feature, Extension work) throws IOException {
      return sink.extend(feature, (known, out) -> work.write(known, watched(out)));
    }

    private Extension.Output watched(Extension.Output out) {
      return new Extension.Output() {
        @Override
        public void add(Annotation span) throws IOException {
          progress.at(span.start(), limit);
          out.add(span);
        }

        @Override
        public void addAmong(List<Annotation> added, List<Annotation> group) throws IOException {
          progress.at(group.get(0).start(), limit);
          out.addAmong(added, group);
        }
      };
    }

    @Override
    public void delete(String feature, long start, long end) throws IOException {
      sink.delete(feature, start, end);
    }
  }
}
