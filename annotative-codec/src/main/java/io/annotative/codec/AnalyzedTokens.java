package io.annotative.codec;

import io.annotative.Value;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.NestedSpans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** Reads an analyzer's tokens and lays spans of characters over them. */
final class AnalyzedTokens {
  /** Of spans that nest, the inner comes first and so takes the lower level. */
  private static final Comparator<Placed> INNER_FIRST =
      Comparator.comparingInt(Placed::end).thenComparingInt(placed -> -placed.start());

  /** A span with the positions and offsets of the tokens that it touches. */
  private record Placed(Span span, int start, int end, int from, int to) {}

  /** One of the lists of a feature, and the span that it took last. */
  private static final class Level {
    final BytesRef name;
    int start = -1;
    int end = -1;

    Level(String name) {
      this.name = new BytesRef(name);
    }
  }

  private AnalyzedTokens() {}

  static void fill(TokenBuffer tokens, TokenStream words, List<Span> spans) throws IOException {
    TermToBytesRefAttribute term = words.getAttribute(TermToBytesRefAttribute.class);
    PositionIncrementAttribute increment = words.addAttribute(PositionIncrementAttribute.class);
    OffsetAttribute offsets = words.addAttribute(OffsetAttribute.class);
    PayloadAttribute payload = words.getAttribute(PayloadAttribute.class);
    int position = -1;
    words.reset();
    while (words.incrementToken()) {
      position = Math.addExact(position, increment.getPositionIncrement());
      tokens.addWord(
          term.getBytesRef(),
          payload == null ? null : payload.getPayload(),
          position,
          offsets.startOffset(),
          offsets.endOffset());
    }
    words.end();
    if (!spans.isEmpty()) {
      addInLevels(tokens, place(tokens, spans));
    }
    tokens.finish(Math.addExact(position, increment.getPositionIncrement()), offsets.endOffset());
  }

  private static List<Placed> place(TokenBuffer tokens, List<Span> spans) {
    // Start offsets never go back, but end offsets may; their running maximum can be searched.
    int[] reach = new int[tokens.words()];
    for (int i = 0, most = 0; i < reach.length; i++) {
      most = Math.max(most, tokens.endOffset(i));
      reach[i] = most;
    }
    List<Placed> placed = new ArrayList<>(spans.size());
    for (Span span : spans) {
      int first = firstMatch(reach.length, i -> reach[i] > span.startOffset());
      int last = firstMatch(reach.length, i -> tokens.startOffset(i) >= span.endOffset()) - 1;
      if (first > last) {
        continue;
      }
      int to = reach[last];
      while (tokens.endOffset(last) <= span.startOffset()) {
        last--;
      }
      int start = tokens.position(first);
      while (first > 0 && tokens.position(first - 1) == start) {
        first--;
      }
      placed.add(new Placed(span, start, tokens.position(last), tokens.startOffset(first), to));
    }
    placed.sort(INNER_FIRST);
    return placed;
  }

  /** Returns the first index that passes a test which all later ones pass too, or the size. */
  private static int firstMatch(int size, IntPredicate test) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static void addInLevels(TokenBuffer tokens, List<Placed> spans) {
    Map<String, List<Level>> features = new HashMap<>();
    for (Placed at : spans) {
      String feature = at.span.feature();
      Level level = firstFit(features.computeIfAbsent(feature, f -> new ArrayList<>()), at);
      level.start = at.start;
      level.end = at.end;
      Value value = at.span.value();
      tokens.addAnnotation(
          level.name, at.start, at.end, value.kind(), value.bits(), at.from, at.to);
    }
  }

  private static Level firstFit(List<Level> levels, Placed next) {
    for (Level level : levels) {
      if (level.start < next.start && level.end < next.end) {
        return level;
      }
    }
    String feature = next.span.feature();
    NestedSpans.checkLevel(feature, levels.size());
    Level added = new Level(FeatureNames.level(feature, levels.size()));
    levels.add(added);
    return added;
  }
}
