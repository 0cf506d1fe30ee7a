package io.annotative.experiments.internal.run;

import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.experiments.internal.text.JsonText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The two formats of run files. */
public enum RunFormat {
  /** Topic, {@code Q0}, document, rank, score and tag, parted by spaces. */
  TREC,
  /** Topic, document and rank, parted by tabs. */
  MSMARCO;

  private static final float SCALE = 1e4f;
  private static final float TIE_STEP = 1e-6f;

  /**
   * Returns results with a run's scores. They are rounded to four decimals, and each of a series of
   * ties is a millionth below the one before, so that an evaluation that sorts by score keeps their
   * order. The steps are taken in floats, which gives Anserini's digits.
   */
  static List<Searcher.Result> untied(List<Searcher.Result> results) {
    List<Searcher.Result> untied = new ArrayList<>(results.size());
    float above = Float.POSITIVE_INFINITY;
    int ties = 0;
    for (Searcher.Result result : results) {
      float score = (float) (Math.floor((double) result.score() * SCALE + 0.5) / SCALE);
      ties = above - score > 1 / SCALE ? 0 : ties + 1;
      above = score - TIE_STEP * (float) ties;
      untied.add(new Searcher.Result(result.id(), above));
    }
    return untied;
  }

  /** Returns one topic's lines. */
  String lines(String topic, List<Searcher.Result> results, String tag) {
    StringBuilder lines = new StringBuilder();
    int rank = 0;
    for (Searcher.Result result : results) {
      if (!isColumn(result.id())) {
        throw new IllegalArgumentException(
            "a run cannot hold the id " + JsonText.quote(result.id()) + ", which is not one word");
      }
      rank++;
      if (this == MSMARCO) {
        lines.append(topic).append('\t').append(result.id()).append('\t').append(rank).append('\n');
        continue;
      }
      lines.append(topic).append(" Q0 ").append(result.id()).append(' ').append(rank).append(' ');
      lines.append(sixDecimals(result.score())).append(' ').append(tag).append('\n');
    }
    return lines.toString();
  }

  /** Does what {@code %f} does, many times faster: a run has millions of lines. */
  private static String sixDecimals(float score) {
    return Math.abs(score) < 1e9f
        ? BigDecimal.valueOf(Math.round(score * 1e6), 6).toPlainString()
        : String.format(Locale.ROOT, "%f", score);
  }

  /** Tells whether a text can be one column of a run. */
  public static boolean isColumn(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c > ' ');
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
