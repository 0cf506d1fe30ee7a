package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Annotates windows of sentences. */
record PassageAnnotator(Expr in, int size, int stride) implements Annotator {
  private static final String FEATURE = "<passage>";

  PassageAnnotator {
    if (size < 1 || stride < 1) {
      throw new IllegalArgumentException("a passage's size and stride must be at least 1");
    }
  }

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    IndexView view = sink.view();
    boolean replacing = view.hasFeature(FEATURE);
    SentenceFinder finder = new SentenceFinder(view, in);
    Lookahead known = new Lookahead(view, Expr.feature(SentenceFinder.FEATURE));
    Lookahead regions = new Lookahead(view, in);
    long count = 0;
    for (Annotation region = null; (region = regions.takeAfter(region)) != null; ) {
      if (replacing) {
        sink.delete(FEATURE, region.start(), region.end());
      }
      List<Annotation> sentences = new ArrayList<>();
      for (Annotation s; (s = known.take(region.start(), region.end())) != null; ) {
        boolean nested = !sentences.isEmpty() && sentences.get(sentences.size() - 1).contains(s);
        if (region.contains(s) && !nested) {
          sentences.add(s);
        }
      }
      count += annotateWindows(sentences.isEmpty() ? finder.in(region) : sentences, sink);
    }
    return new Outcome(count);
  }

  private long annotateWindows(List<Annotation> sentences, AnnotationSink sink) throws IOException {
    long count = 0;
    for (long first = 0, end = 0; Math.max(first, end) < sentences.size(); first += stride) {
      end = Math.min(first + size, sentences.size());
      sink.annotate(
          FEATURE, sentences.get((int) first).start(), sentences.get((int) end - 1).end());
      count++;
    }
    return count;
  }
}
