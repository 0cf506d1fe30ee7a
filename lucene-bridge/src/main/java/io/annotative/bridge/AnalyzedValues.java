package io.annotative.bridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.jspecify.annotations.Nullable;

/** The values of a document's field, with the characters of each position that the writer gave. */
final class AnalyzedValues {
  private record Token(int position, int value, int from, int to) {}

  private final String[] values;
  private final List<Token> tokens = new ArrayList<>();

  AnalyzedValues(Analyzer analyzer, String field, String[] values) throws IOException {
    this.values = values;
    int position = -1;
    for (int value = 0; value < values.length; value++) {
      try (TokenStream stream = analyzer.tokenStream(field, values[value])) {
        PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
        OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
        stream.reset();
        while (stream.incrementToken()) {
          position += step.getPositionIncrement();
          tokens.add(new Token(position, value, offsets.startOffset(), offsets.endOffset()));
        }
        stream.end();
        position += step.getPositionIncrement() + analyzer.getPositionIncrementGap(field);
      }
    }
  }

  /** Returns the text of the tokens at these positions, a line for each value, or null. */
  @Nullable String text(long first, long last) {
    int at = firstFrom(first);
    if (at == tokens.size() || tokens.get(at).position() > last) {
      return null;
    }
    StringJoiner parts = new StringJoiner("\n");
    while (at < tokens.size() && tokens.get(at).position() <= last) {
      Token opening = tokens.get(at);
      int to = opening.to();
      for (; at < tokens.size(); at++) {
        Token token = tokens.get(at);
        if (token.position() > last || token.value() != opening.value()) {
          break;
        }
        to = Math.max(to, token.to());
      }
      String value = values[opening.value()];
      parts.add(
          value.substring(Math.min(opening.from(), value.length()), Math.min(to, value.length())));
    }
    return parts.toString();
  }

  private int firstFrom(long position) {
    int low = 0;
    for (int high = tokens.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (tokens.get(middle).position() < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
