package io.annotative.internal.key;

import io.annotative.index.RecordSink;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.Planner;
import io.annotative.query.BareName;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Adds each record in place of those with its key, for either kind of index. */
public final class KeyedSink implements RecordSink {
  private static final int MAX_KEY_LENGTH = 1024;

  /** Erases the records that are a query's hits. */
  public interface Eraser {
    void erase(Expr records) throws IOException;
  }

  private final RecordSink sink;
  private final Expr key;
  private final Eraser eraser;
  private final Set<String> seen = new HashSet<>();

  /** Makes a sink whose keys are the texts of a query's hits. */
  public KeyedSink(RecordSink sink, Expr key, Eraser eraser) {
    Planner.checkFinite(key);
    this.sink = sink;
    this.key = key;
    this.eraser = eraser;
  }

  @Override
  public Words words() {
    return sink.words();
  }

  @Override
  public void add(AnnotatedText record) throws IOException {
    RecordLists lists = new RecordLists(record);
    if (isWords(key, lists)) {
      throw new IllegalArgumentException(
          "the key "
              + key
              + " is a word, which is the same in every record; name a feature, such as :id:");
    }
    List<String> texts = lists.texts(key);
    if (texts.size() != 1) {
      throw new IllegalArgumentException(
          "the key " + key + " needs one hit in a record, and this one has " + texts.size());
    } else if (texts.get(0).isEmpty() || texts.get(0).length() > MAX_KEY_LENGTH) {
      throw new IllegalArgumentException("a key has from 1 to " + MAX_KEY_LENGTH + " characters");
    }
    Expr.TextTest same = new Expr.TextTest(key, texts.get(0));
    if (seen.contains(same.text())) {
      throw new IllegalArgumentException("an earlier record of this addition has " + same + " too");
    }
    sink.add(record);
    seen.add(same.text());
    eraser.erase(Expr.feature(FeatureNames.RECORD).containing(same));
  }

  /** Tells whether a query's hits are those of words that it spells out. */
  private static boolean isWords(Expr query, RecordLists record) {
    if (query instanceof Expr.Feature feature) {
      return Words.isWord(feature.name());
    } else if (query instanceof BareName bare) {
      return record.words().isWordFeature(bare.name()) || record.list(bare.name()) == null;
    } else if (query instanceof Expr.Combination any
        && any.combinator() == Expr.Combinator.ONE_OF) {
      return any.operands().stream().anyMatch(operand -> isWords(operand, record));
    } else if (query instanceof Expr.Combination all) {
      return all.operands().stream().allMatch(operand -> isWords(operand, record));
    }
    return query.operands().isEmpty()
        ? query instanceof Expr.Text
        : isWords(query.operands().get(0), record);
  }
}
