package io.annotative.benchmarks;

import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;

/** A kind of structural query, in our language and in the best form that Lucene has for it. */
enum StructuralClass {
  PHRASE("phrase", "\"A B\""),
  ORDERED("ordered window", "A THEN B IN #10"),
  UNORDERED("unordered window", "A AND B IN #10"),
  SENTENCE("same sentence", "<s> CONTAINING A AND B"),
  NOT_CONTAINING("not containing", "A THEN B IN #20 NOT CONTAINING C"),
  THREE_LEVELS("three levels", "<s> CONTAINING (A THEN B IN #10) AND (C OR D)");

  /** How many words a query is made from. */
  static final int WORDS = 4;

  final String title;
  private final String template;

  StructuralClass(String title, String template) {
    this.title = title;
    this.template = template;
  }

  Query ours(List<String> words) {
    String text =
        Pattern.compile("\\b[A-D]\\b")
            .matcher(template)
            .replaceAll(slot -> words.get(slot.group().charAt(0) - 'A'));
    return new AnnotativeQuery(TextIndex.FIELD, Expr.parse(text));
  }

  Query peer(List<String> words) {
    IntervalsSource a = Intervals.term(words.get(0));
    IntervalsSource b = Intervals.term(words.get(1));
    IntervalsSource c = Intervals.term(words.get(2));
    IntervalsSource d = Intervals.term(words.get(3));
    IntervalsSource stop = Intervals.term(TextIndex.FULL_STOP);
    IntervalsSource near = Intervals.maxwidth(10, Intervals.ordered(a, b));
    return switch (this) {
      case PHRASE -> new PhraseQuery(TextIndex.FIELD, words.get(0), words.get(1));
      case ORDERED -> query(near);
      case UNORDERED -> query(Intervals.maxwidth(10, Intervals.unordered(a, b)));
      case SENTENCE -> query(Intervals.notContaining(Intervals.unordered(a, b), stop));
      case NOT_CONTAINING ->
          query(Intervals.notContaining(Intervals.maxwidth(20, Intervals.ordered(a, b)), c));
      case THREE_LEVELS ->
          query(
              Intervals.notContaining(Intervals.unordered(near, Intervals.or(false, c, d)), stop));
    };
  }

  private static Query query(IntervalsSource source) {
    return new IntervalQuery(TextIndex.FIELD, source);
  }
}
