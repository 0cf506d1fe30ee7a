package io.annotative.experiments;

import java.io.IOException;
import java.text.Normalizer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.en.KStemFilter;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Anserini's English analysis, which it equals on text whose accents are composed. */
final class EnglishWords extends Analyzer {
  private final Analysis.Stemmer stemmer;
  private final boolean keepStopWords;

  EnglishWords(Analysis.Stemmer stemmer, boolean keepStopWords) {
    this.stemmer = stemmer;
    this.keepStopWords = keepStopWords;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    StandardTokenizer source = new StandardTokenizer();
    TokenStream words = new LowerCaseFilter(new EnglishPossessiveFilter(new Composed(source)));
    TokenStream kept =
        keepStopWords ? words : new StopFilter(words, EnglishAnalyzer.ENGLISH_STOP_WORDS_SET);
    return new TokenStreamComponents(
        source,
        switch (stemmer) {
          case PORTER -> new PorterStemFilter(kept);
          case KROVETZ -> new KStemFilter(kept);
          case NONE -> kept;
        });
  }

  /** Puts each word in NFC, as the index's own words are. */
  private static final class Composed extends TokenFilter {
    /** Text of characters below this one is always in NFC. */
    private static final char FIRST_COMBINING_MARK = 0x300;

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Composed(TokenStream input) {
      super(input);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      char[] chars = term.buffer();
      for (int at = 0, length = term.length(); at < length; at++) {
        if (chars[at] >= FIRST_COMBINING_MARK) {
          String composed = Normalizer.normalize(term, Normalizer.Form.NFC);
          term.setEmpty().append(composed);
          break;
        }
      }
      return true;
    }
  }
}
