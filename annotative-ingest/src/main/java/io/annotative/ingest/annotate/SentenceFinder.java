package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.IndexView;
import io.annotative.ingest.internal.SentenceRules;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * Finds the sentences in intervals that come in order and do not overlap. None crosses the edge of
 * a record, a JSON string, a cell or one of HTML's block elements.
 */
final class SentenceFinder {
  static final String FEATURE = "<s>";

  private static final String BLOCKS =
      """
      address article aside blockquote caption dd div dt figcaption footer h1 h2 h3 h4 h5 h6 header
      li nav option p pre section td th title""";

  private final IndexView view;
  private final List<Lookahead> blocks = new ArrayList<>();

  /** No sentence crosses the edge of a hit of {@code in} either. */
  SentenceFinder(IndexView view, Expr in) throws IOException {
    this.view = view;
    blocks.add(new Lookahead(view, in));
    blocks.add(new Lookahead(view, Expr.feature(FeatureNames.RECORD)));
    for (String name : BLOCKS.split("\\s", -1)) {
      if (view.hasFeature("<" + name + ">")) {
        blocks.add(new Lookahead(view, Expr.feature("<" + name + ">")));
      }
    }
  }

  List<Annotation> in(Annotation region) throws IOException {
    TreeSet<Long> cuts = new TreeSet<>(List.of(region.end() + 1));
    for (Lookahead block : blocks) {
      for (Annotation hit; (hit = block.take(region.start(), region.end())) != null; ) {
        cuts.add(hit.start());
        cuts.add(Math.min(hit.end(), region.end()) + 1);
      }
    }
    List<Annotation> sentences = new ArrayList<>();
    long start = region.start();
    for (long cut : cuts.tailSet(start, false)) {
      if (isJsonContainer(start, cut - 1)) {
        splitStrings(start, cut - 1, sentences);
      } else {
        split(start, cut - 1, sentences);
      }
      start = cut;
    }
    return sentences;
  }

  private boolean isJsonContainer(long start, long end) throws IOException {
    String edges = view.translate(start, start) + view.translate(end, end);
    return edges.equals("{}") || edges.equals("[]");
  }

  private void splitStrings(long start, long end, List<Annotation> sentences) throws IOException {
    long open = -1;
    for (long address = start; address < end; address++) {
      if (!view.translate(address, address).equals(HitText.QUOTE)) {
        continue;
      }
      boolean isValue = open >= 0 && !view.translate(address + 1, address + 1).equals(":");
      if (isValue && open + 1 < address) {
        split(open + 1, address - 1, sentences);
      }
      open = open < 0 ? address : -1;
    }
  }

  private void split(long start, long end, List<Annotation> sentences) throws IOException {
    HitText hit = new HitText(view, start, end);
    long done = -1;
    for (int from = 0, to; from < hit.text().length(); from = to) {
      to = SentenceRules.end(hit.text(), from);
      Annotation sentence = hit.addresses(from, to);
      if (sentence != null && sentence.end() > done) {
        sentences.add(new Annotation(Math.max(sentence.start(), done + 1), sentence.end()));
        done = sentence.end();
      }
    }
  }
}
