package io.annotative.plugins.internal;

import io.annotative.text.Words;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.jspecify.annotations.Nullable;

/** The standard words as an analyzer, so that a host's own queries find those of a JSON field. */
public final class WordsAnalyzer extends Analyzer {
  private final @Nullable Stems stems;

  /** Makes the analyzer. */
  public WordsAnalyzer() {
    this(null);
  }

  /** Makes one that gives the features of the words' stems, if there are any, in their place. */
  public WordsAnalyzer(@Nullable Stems stems) {
    this.stems = stems;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new WordsTokenizer());
  }

  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    return new LowerCaseFilter(in);
  }

  private final class WordsTokenizer extends Tokenizer {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final Queue<int[]> bounds = new ArrayDeque<>();
    private String text = "";

    @Override
    public void reset() throws IOException {
      super.reset();
      StringWriter all = new StringWriter();
      input.transferTo(all);
      text = all.toString();
      bounds.clear();
      Words.standard().tokenizer().tokenize(text, (from, to) -> bounds.add(new int[] {from, to}));
    }

    @Override
    public boolean incrementToken() {
      int[] word = bounds.poll();
      if (word == null) {
        return false;
      }
      clearAttributes();
      String folded = Words.standard().feature(text.substring(word[0], word[1]));
      term.append(stems == null ? folded : stems.feature(folded));
      offsets.setOffset(correctOffset(word[0]), correctOffset(word[1]));
      return true;
    }

    @Override
    public void end() throws IOException {
      super.end();
      offsets.setOffset(correctOffset(text.length()), correctOffset(text.length()));
      text = "";
    }
  }
}
