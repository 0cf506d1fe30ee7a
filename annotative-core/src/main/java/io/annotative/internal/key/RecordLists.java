package io.annotative.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.index.Hits;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.exact.TextShapes;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.pattern.FeatureUnion;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.TextMatcher;
import io.annotative.internal.text.RecordData;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record that is in no index yet, as lists for a query without prefixes or patterns. */
final class RecordLists implements ListSource {
  private final Words words;
  private final RecordData data;

  RecordLists(AnnotatedText record) {
    this.words = record.words();
    this.data = record.data().seal();
  }

  /** Returns the texts of a query's hits. */
  List<String> texts(Expr query) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Hits hits = Evaluator.of(query, this).hits(0, Cursor.END); hits.next(); ) {
      texts.add(text(hits.start(), hits.end()));
    }
    return texts;
  }

  private String text(long start, long end) {
    int from = data.tokenStarts[(int) Math.max(0, start)];
    int to = data.tokenEnds[(int) Math.min(data.tokens - 1L, end)];
    return data.notation.readable(new String(data.bytes, from, to - from, UTF_8));
  }

  @Override
  public Words words() {
    return words;
  }

  @Override
  public @Nullable AnnotationList list(String name) {
    HeapList list = new HeapList();
    for (int i = 0; name.equals(FeatureNames.MARKS) && i < data.markRuns; i++) {
      list.add(data.markStarts[i], data.markEnds[i], Values.NONE, 0);
    }
    byte[] term = name.getBytes(UTF_8);
    for (int i = 0; i < data.words; i++) {
      if (Arrays.equals(
          term, 0, term.length, data.termBytes, data.termEnds[i], data.termEnds[i + 1])) {
        list.add(data.wordAddresses[i], data.wordAddresses[i], Values.NONE, 0);
      }
    }
    for (int i = 0, asWord = (int) list.count(); asWord == 0 && i < data.annotations; i++) {
      if (data.keys[i].name.equals(name)) {
        byte kind = data.kinds[i] == RecordData.LINK ? Values.LONG : data.kinds[i];
        list.add(data.starts[i], data.ends[i], kind, data.values[i]);
      }
    }
    return list.count() == 0 ? null : list;
  }

  @Override
  public List<AnnotationList> levels(String feature) {
    List<AnnotationList> levels = new ArrayList<>();
    for (AnnotationList level;
        (level = list(FeatureNames.level(feature, levels.size()))) != null; ) {
      levels.add(level);
    }
    return levels;
  }

  @Override
  public List<AnnotationList> wordsWithPrefix(String prefix) {
    throw noPatterns();
  }

  @Override
  public List<AnnotationList> wordsIn(TermSet pattern) {
    throw noPatterns();
  }

  @Override
  public FeatureUnion featuresIn(TermSet pattern) {
    throw noPatterns();
  }

  private static InvalidQueryException noPatterns() {
    return new InvalidQueryException("the query for a key cannot have a prefix or a pattern");
  }

  @Override
  public TextMatcher.Factory textMatchers(Expr.TextTest test) {
    return forwards -> (start, end) -> TextShapes.equal(text(start, end), test.text());
  }

  @Override
  public long addressLimit() {
    return data.tokens;
  }
}
