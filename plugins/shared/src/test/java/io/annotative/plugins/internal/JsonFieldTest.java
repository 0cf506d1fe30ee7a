package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

class JsonFieldTest {
  private static final List<String> WORDS =
      List.of("walk", "Walk", "walks", "walking", "dog", "Dogs", "the", "é", "x".repeat(300));

  @Test
  void stemsAgreeWithAScanInEitherFormat() throws IOException {
    Random random = new Random(1);
    List<String> titles = Stream.generate(() -> title(random)).limit(600).toList();
    List<List<Object>> documents =
        titles.stream().map(title -> List.<Object>of(Map.of("t", title))).toList();
    for (boolean ours : List.of(true, false)) {
      Shard shard = new Shard(stemmed(), new WordsAnalyzer(), ours, documents);
      for (int round = 0; round < 40; round++) {
        String text = title(random);
        String quoted = '"' + text + '"';
        check(shard, titles, ":t: = " + quoted, title -> stems(title).equals(stems(text)));
        check(shard, titles, ":t: == " + quoted, text::equals);
        check(shard, titles, quoted + " IN :t:", title -> stems(title).contains(stems(text)));
        check(
            shard,
            titles,
            ": CONTAINING :t: = " + quoted,
            title -> stems(title).equals(stems(text)));
      }
      check(shard, titles, "walki*", title -> title.contains("walking"));
      check(shard, titles, "*ks", title -> title.contains("walks"));
      check(shard, titles, "ste*", title -> false);
      check(shard, titles, "*=*", title -> true);
      check(shard, titles, "walks-dogs", title -> stems(title).contains(" walk dog "));
      assertThat(shard.warnings).isEmpty();
    }
  }

  @Test
  void aStemsHitHasTheWordsOwnCharacters() throws IOException {
    List<List<Object>> documents = List.of(List.of(Map.of("é", "the Dogs walking")));
    Shard shard = new Shard(stemmed(), new WordsAnalyzer(), true, documents);
    assertThat(shard.hits("\"dog walks\"", ""))
        .singleElement()
        .satisfies(
            hit ->
                assertThat(hit).containsEntry("text", "Dogs walking").containsEntry("start", 10));
  }

  @Test
  void typesGiveValuesOrRefuseWhatIsAmbiguous() {
    assertThat(cells("date", "May 25, 2007", "25/12/2015", "n/a", ""))
        .containsExactly(20070525L, 20151225L);
    assertThat(cells("date_day_first", "03/04/2015")).containsExactly(20150403L);
    assertThat(cells("date_month_first", "03/04/2015")).containsExactly(20150304L);
    assertThat(cells("number", "$1,200.50", 7, "1,5")).containsExactly(1200.5, 7.0, 1.5);
    assertThat(cells("number_decimal_point", "1,200")).containsExactly(1200.0);
    assertThat(cells("number_decimal_comma", "1,200")).containsExactly(1.2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cells("date", "25/12/2015", "03/04/2015"))
        .withMessageContaining("date_day_first or date_month_first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cells("number", "1,200"))
        .withMessageContaining("\"1,200\" is ambiguous");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TypedPaths.of(Map.of("a", "date", ":a:", "number")))
        .withMessageContaining("given twice");
  }

  private static List<Number> cells(String type, Object... values) {
    FieldOptions options = new FieldOptions(true, false, TypedPaths.of(Map.of("a:[]", type)), null);
    List<String> warnings = new ArrayList<>();
    FieldOptions.Parsed parsed =
        options.parse(
            "f", Map.of("a", List.of(values)), FieldOptions.indexed(false), warnings::add);
    assertThat(warnings).hasSize(List.of(values).contains("n/a") ? 1 : 0);
    return parsed.cells().stream().map(TypedPaths.Cell::value).toList();
  }

  private static void check(Shard shard, List<String> titles, String query, Predicate<String> fits)
      throws IOException {
    int found =
        new IndexSearcher(shard.reader).count(shard.query("\"query\": " + Json.write(query)));
    assertThat(found).as(query).isEqualTo(titles.stream().filter(fits).count());
  }

  private static String title(Random random) {
    return random
        .ints(1 + random.nextInt(2), 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" "));
  }

  private static String stems(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("(ing|s)\\b", "") + " ";
  }

  private static FieldOptions stemmed() {
    Analyzer analyzer =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            Tokenizer words = new StandardTokenizer();
            CharArraySet dropped = new CharArraySet(List.of("the"), false);
            return new TokenStreamComponents(words, new Stemmer(new StopFilter(words, dropped)));
          }
        };
    return new FieldOptions(true, false, TypedPaths.NONE, new Stems(analyzer));
  }

  private static final class Stemmer extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Stemmer(TokenStream input) {
      super(input);
    }

    @Override
    public boolean incrementToken() throws IOException {
      boolean more = input.incrementToken();
      String stem = stems(term.toString()).strip();
      term.setEmpty().append(stem);
      return more;
    }
  }
}
