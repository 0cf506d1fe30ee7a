package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Annotates windows of sentences. */
record PassageAnnotator(Expr in, int size, int stride, int maxWords) implements Annotator {
  private static final String FEATURE = "<passage>";

  static void check(int size, int stride, int maxWords) {
    if (size < 1 || stride < 1) {
      throw new IllegalArgumentException("a passage's size and stride must be at least 1");
    } else if (maxWords < 1) {
      throw new IllegalArgumentException("a passage must be allowed at least 1 word");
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
      count += annotateWindows(fitting(sentences.isEmpty() ? finder.in(region) : sentences), sink);
    }
    return new Outcome(count);
  }

  /** Cuts each sentence that is too long for a passage into the fewest even pieces that are not. */
  private List<Annotation> fitting(List<Annotation> sentences) {
    List<Annotation> pieces = new ArrayList<>();
    for (Annotation sentence : sentences) {
      long start = sentence.start();
      for (long left = (sentence.end() - start) / maxWords + 1; left > 0; left--) {
        long words = (sentence.end() - start) / left + 1;
        pieces.add(new Annotation(start, start + words - 1));
        start += words;
      }
    }
    return pieces;
  }

  private long annotateWindows(List<Annotation> sentences, AnnotationSink sink) throws IOException {
    long count = 0;
    for (int first = 0, reached = 0; Math.max(first, reached) < sentences.size(); ) {
      long start = sentences.get(first).start();
      int past = first + 1;
      while (past - first < size
          && past < sentences.size()
          && sentences.get(past).end() - start < maxWords) {
        past++;
      }
      // One that gets no further than the last would lie inside that.
      if (past > reached) {
        sink.annotate(FEATURE, start, sentences.get(past - 1).end());
        reached = past;
        count++;
      }
      // A window that was cut short must not leave more sentences out than a full one does.
      first += Math.min(stride, past - first < size ? past - first : sentences.size() - first);
    }
    return count;
  }
}
