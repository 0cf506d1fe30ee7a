package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.query.Expr;
import java.io.IOException;

/** Annotates sentences where there are none yet, so that a treebank's own are kept. */
record SentenceAnnotator(Expr in) implements Annotator {
  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    SentenceFinder finder = new SentenceFinder(sink.view(), in);
    Lookahead known = new Lookahead(sink.view(), Expr.feature(SentenceFinder.FEATURE));
    Lookahead regions = new Lookahead(sink.view(), in);
    long count = 0;
    for (Annotation region = null; (region = regions.takeAfter(region)) != null; ) {
      for (Annotation sentence : finder.in(region)) {
        Annotation there = known.reaching(sentence.start());
        if (there == null || there.start() > sentence.end()) {
          sink.annotate(SentenceFinder.FEATURE, sentence.start(), sentence.end());
          count++;
        }
      }
    }
    return new Outcome(count);
  }
}
