package io.annotative.plugins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Tells the features of an annotated field from its words, which share one dictionary.
 *
 * <p>No feature reads as a plain word, but an analyzer's word may have punctuation: {@code o'neil},
 * {@code 3.5}. So a term with punctuation is a feature if the analyzer would not have made it, as
 * most would not make {@code <LOC>} or {@code privileged:}. Where it would, as for {@code
 * ner.person}, a document with that feature also has a hidden {@linkplain #marker marker}. Those
 * that release 1.0.0 indexed have none, and there a span's payload tells.
 */
public final class FeatureTerms {
  /** Those of a JSON field, of which all but the standard words are features. */
  public static final FeatureTerms JSON = new FeatureTerms(null);

  /** How many of a term's first documents are searched for a payload. */
  private static final int SAMPLE = 8;

  private final @Nullable Analyzer analyzer;

  private FeatureTerms(@Nullable Analyzer analyzer) {
    this.analyzer = analyzer;
  }

  /** Returns those of a field of text that this analyzer indexes. */
  public static FeatureTerms of(Analyzer analyzer) {
    return new FeatureTerms(analyzer);
  }

  /** Names the hidden term that says that a name is a feature's. */
  static BytesRef marker(String feature) {
    return new BytesRef("\0!" + feature);
  }

  /**
   * Tells whether a term is a feature.
   *
   * @param at a dictionary of {@code terms} that stands on it
   */
  boolean has(String field, Terms terms, TermsEnum at) throws IOException {
    BytesRef term = at.term();
    if (isPlain(term)) {
      return false;
    }
    String name = new String(term.bytes, term.offset, term.length, UTF_8);
    if (Words.isWord(name)) {
      return false;
    }
    return name.indexOf('\0') >= 0
        || !couldBeWord(field, name)
        || terms.iterator().seekExact(marker(name))
        || (terms.hasPayloads() && hasSpan(at));
  }

  private static boolean isPlain(BytesRef term) {
    for (int i = term.offset; i < term.offset + term.length; i++) {
      byte b = term.bytes[i];
      if ((b < 'a' || b > 'z') && (b < '0' || b > '9')) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasSpan(TermsEnum at) throws IOException {
    SpanPayload payload = new SpanPayload();
    PostingsEnum postings = at.postings(null, PostingsEnum.PAYLOADS);
    for (int i = 0; i < SAMPLE && postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; i++) {
      postings.nextPosition();
      if (payload.read(postings.getPayload())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether the analyzer makes terms with this one's punctuation and case. A stem or an
   * n-gram may be only a part of what the tokenizer kept: {@code u.} of {@code u.s}.
   */
  boolean couldBeWord(String field, String name) {
    Analyzer words = analyzer;
    if (words == null) {
      return false;
    }
    String outline = outline(name);
    return makes(words, field, name, outline)
        || (!FeatureNames.hasSign(name)
            && (makes(words, field, "a" + name + "a", outline)
                || makes(words, field, "1" + name + "1", outline)));
  }

  private static boolean makes(Analyzer analyzer, String field, String text, String outline) {
    boolean found = false;
    try (TokenStream tokens = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        BytesRef bytes = term.getBytesRef();
        found |=
            outline(new String(bytes.bytes, bytes.offset, bytes.length, UTF_8)).equals(outline);
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException("the analyzer failed on \"" + text + "\"", e);
    }
    return found;
  }

  /** Returns a term's punctuation, after an A if it has a capital. */
  private static String outline(String term) {
    StringBuilder outline =
        new StringBuilder(term.codePoints().anyMatch(Character::isUpperCase) ? "A" : "");
    term.codePoints()
        .filter(c -> !Words.isWord(Character.toString(c)))
        .forEach(outline::appendCodePoint);
    return outline.toString();
  }
}
