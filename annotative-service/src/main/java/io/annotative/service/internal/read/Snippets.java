package io.annotative.service.internal.read;

import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.TermExtractor;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Picks the stretch of a text that shows best why it was found. */
final class Snippets {
  private static final int WORDS = 24;

  /** How many words come before the first that matches. */
  private static final int LEAD = 4;

  /** Text without spaces is cut into pieces too. */
  private static final Pattern WORD = Pattern.compile("\\S{1,40}");

  private static final int MAX_CACHED_WORDS = 1 << 16;

  /** Where a unit that is ranked by a vector is likely to have its text. */
  private static final Expr PROSE = Expr.parse(":contents: OR :content: OR :text:");

  private final TermExtractor extractor;
  private final Map<String, Float> query;
  private final Map<String, List<String>> termsOfWords = new HashMap<>();

  Snippets(TermExtractor extractor, Map<String, Float> query) {
    this.extractor = extractor;
    this.query = query;
  }

  /** Returns the text of a unit whose content is a vector, if it has one. */
  static String prose(IndexView index, RankedUnit unit, String otherwise) throws IOException {
    Hits text = index.hits(PROSE, unit.start(), unit.end());
    String prose = text.next() ? index.translate(text.start(), text.end()) : "";
    return prose.isBlank() ? otherwise : prose;
  }

  /** Returns the first stretch whose distinct query terms weigh most, on one line. */
  String of(String text) {
    if (termsOfWords.size() > MAX_CACHED_WORDS) {
      termsOfWords.clear();
    }
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return "";
    }
    List<List<String>> terms = words.stream().map(word -> matches(word.group())).toList();
    int from = 0;
    double best = 0;
    for (int at = 0; at < words.size(); at++) {
      if (!terms.get(at).isEmpty()) {
        int start = Math.max(0, at - LEAD);
        double weight =
            terms.subList(start, Math.min(words.size(), start + WORDS)).stream()
                .flatMap(List::stream)
                .distinct()
                .mapToDouble(term -> query.getOrDefault(term, 0f))
                .sum();
        from = weight > best ? start : from;
        best = Math.max(best, weight);
      }
    }
    from = words.size() <= WORDS ? 0 : from;
    int to = Math.min(words.size(), from + WORDS);
    String stretch = text.substring(words.get(from).start(), words.get(to - 1).end());
    return (from > 0 ? "… " : "")
        + stretch.replaceAll("\\s+", " ")
        + (to < words.size() ? " …" : "");
  }

  /** A model of impacts splits at spaces only, so the word is also tried bare and in lower case. */
  private List<String> matches(String word) {
    return termsOfWords.computeIfAbsent(
        word,
        key -> {
          String bare = key.toLowerCase(Locale.ROOT).replaceAll("\\p{Punct}", " ");
          return extractor.extract(bare + " " + key).keySet().stream()
              .filter(query::containsKey)
              .toList();
        });
  }
}
