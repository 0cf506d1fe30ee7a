package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.ingest.internal.FitNames;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import java.io.IOException;

/** Gives each node a feature of its own, over the targets that its sources name. */
record EdgeAnnotator(Expr node, Expr source, Expr target, String name) implements Annotator {
  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    IndexView view = sink.view();
    Targets targets = new Targets(view, target);
    Lookahead nodes = new Lookahead(view, node.containing(source));
    Lookahead keys = new Lookahead(view, target);
    Lookahead sources = new Lookahead(view, source);
    CaseCount nameless = new CaseCount();
    long count = 0;
    for (Annotation at = null; (at = nodes.takeAfter(at)) != null; ) {
      long start = at.start();
      long end = at.end();
      Annotation key = keys.reaching(start);
      if (key == null || !at.contains(key)) {
        nameless.add(() -> view.translate(start, end));
        continue;
      }
      String feature = name + "=" + FitNames.clean(view.translate(key.start(), key.end()));
      for (Annotation hit; (hit = sources.take(start, end)) != null; ) {
        Annotation found = targets.of(hit);
        if (found != null) {
          sink.annotate(feature, found.start(), found.end());
          sink.annotate(FeatureNames.edges(name), found.start(), found.end());
          count++;
        }
      }
    }
    return new Outcome(count, nameless.note("nodes left out, with no target hit to name them"))
        .withNotes(targets.notes());
  }
}
