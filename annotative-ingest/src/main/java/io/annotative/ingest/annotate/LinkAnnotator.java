package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import java.io.IOException;

/** Gives each source hit the address of its target as a value. */
record LinkAnnotator(Expr source, Expr target, String name) implements Annotator {
  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    boolean replacing = sink.view().hasFeature(name);
    Targets targets = new Targets(sink.view(), target);
    Nesting linked = new Nesting();
    for (Hits hits = sink.view().hits(source); hits.next(); ) {
      if (replacing) {
        sink.delete(name, hits.start(), hits.end());
      }
      Annotation found = targets.of(hits.annotation());
      if (found != null) {
        sink.link(name, hits.start(), hits.end(), found.start());
        linked.add(hits.start(), hits.end());
      }
    }
    return linked.outcome(name).withNotes(targets.notes());
  }
}
