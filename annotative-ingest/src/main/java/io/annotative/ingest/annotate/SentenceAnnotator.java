package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;

/** Annotates sentences where there are none yet, so that a treebank's own are kept. */
record SentenceAnnotator(Expr in) implements Annotator {
  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    return new Outcome(
        sink.extend(SentenceFinder.FEATURE, (known, out) -> fillIn(sink.view(), known, out)));
  }

  private long fillIn(IndexView view, IndexView latest, Extension.Output out) throws IOException {
    SentenceFinder finder = new SentenceFinder(view, in);
    Lookahead known = new Lookahead(latest, Expr.feature(SentenceFinder.FEATURE));
    Lookahead regions = new Lookahead(view, in);
    long count = 0;
    for (Annotation region = null; (region = regions.takeAfter(region)) != null; ) {
      for (Annotation sentence : finder.in(region)) {
        Annotation there = known.reaching(sentence.start());
        if (there == null || there.start() > sentence.end()) {
          out.add(new Annotation(sentence.start(), sentence.end()));
          count++;
        }
      }
    }
    return count;
  }
}
