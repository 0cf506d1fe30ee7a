package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import java.io.IOException;

/** Runs a {@link TextAnnotator} over each hit of a query. */
record OffsetAnnotator(Expr in, TextAnnotator finder) implements Annotator {
  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    CaseCount placed = new CaseCount();
    CaseCount wordless = new CaseCount();
    for (Hits hits = sink.view().hits(in); hits.next(); ) {
      HitText hit = new HitText(sink.view(), hits.start(), hits.end());
      finder.annotate(
          hit.text(),
          (feature, from, to, value) -> {
            NewNames.check(feature);
            Annotation span = hit.addresses(from, to);
            (span == null ? wordless : placed).add(() -> hit.text().substring(from, to));
            if (span != null) {
              sink.annotate(feature, span.start(), span.end(), value);
            }
          });
    }
    return new Outcome(placed.count(), wordless.note("spans left out for touching no word"));
  }
}
