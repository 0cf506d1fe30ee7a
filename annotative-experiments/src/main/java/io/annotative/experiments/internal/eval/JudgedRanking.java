package io.annotative.experiments.internal.eval;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One topic's ranking as the grades of its documents, and what can be measured of it. */
public final class JudgedRanking {
  private static final int NOT_POOLED = -1;

  /** The grade of a document that was in the pool, but not in the sample that was judged. */
  private static final int NOT_SAMPLED = -2;

  /** Keeps inferred precision defined where nothing above a document is judged. */
  private static final double SMOOTHING = 1e-5;

  private final int[] grades;
  private final int[] judged;
  private final int level;
  private final int relevant;

  /**
   * Looks up the grades. A negative one counts as not judged.
   *
   * @param level the least grade of a relevant document
   */
  public JudgedRanking(List<String> ranking, Map<String, Integer> judged, int level) {
    this.grades = ranking.stream().mapToInt(id -> grade(judged.get(id))).toArray();
    this.judged =
        judged.values().stream().mapToInt(grade -> grade).filter(grade -> grade >= 0).toArray();
    this.level = level;
    this.relevant = (int) IntStream.of(this.judged).filter(grade -> grade >= level).count();
  }

  private static int grade(@Nullable Integer given) {
    return given == null ? NOT_POOLED : given < 0 ? NOT_SAMPLED : given;
  }

  int retrieved() {
    return grades.length;
  }

  int relevant() {
    return relevant;
  }

  /** Counts the relevant documents among the first {@code depth}. */
  int found(int depth) {
    return (int) IntStream.of(grades).limit(depth).filter(grade -> grade >= level).count();
  }

  double recall(int depth) {
    return perRelevant(found(depth));
  }

  /** Returns the average precision of the first {@code depth} documents. */
  public double averagePrecision(int depth) {
    double sum = 0;
    int found = 0;
    for (int i = 0; i < Math.min(depth, grades.length); i++) {
      if (grades[i] >= level) {
        sum += (double) ++found / (i + 1);
      }
    }
    return perRelevant(sum);
  }

  double reciprocalRank() {
    for (int i = 0; i < grades.length; i++) {
      if (grades[i] >= level) {
        return 1.0 / (i + 1);
      }
    }
    return 0;
  }

  /** Scores each relevant document by how few of those judged not relevant come before it. */
  double bpref() {
    int bound = Math.min(relevant, judged.length - relevant);
    double sum = 0;
    int before = 0;
    for (int grade : grades) {
      if (grade >= level) {
        sum += before == 0 ? 1 : 1 - (double) Math.min(before, relevant) / bound;
      } else if (grade >= 0) {
        before++;
      }
    }
    return perRelevant(sum);
  }

  /** Returns the best precision at any rank where the recall is reached. */
  double interpolatedPrecision(double recall, TrecEval version) {
    long needed = version.documents(recall, relevant);
    double best = 0;
    int found = 0;
    for (int i = 0; i < grades.length; i++) {
      if (grades[i] >= level && ++found >= needed) {
        best = Math.max(best, (double) found / (i + 1));
      }
    }
    return best;
  }

  /** Estimates average precision from a pool of which only a sample is judged. */
  double inferredAveragePrecision() {
    double sum = 0;
    int pooled = 0;
    int sampled = 0;
    int found = 0;
    for (int i = 0; i < grades.length; i++) {
      if (grades[i] >= level) {
        sum += (1 + pooled * (found + SMOOTHING) / (sampled + 2 * SMOOTHING)) / (i + 1);
        found++;
      }
      pooled += grades[i] == NOT_POOLED ? 0 : 1;
      sampled += grades[i] >= 0 ? 1 : 0;
    }
    return perRelevant(sum);
  }

  /** Discounts each relevant document by how many others come before it. */
  double binaryGain() {
    double sum = 0;
    int found = 0;
    for (int i = 0; i < grades.length; i++) {
      if (grades[i] >= level) {
        sum += 1 / Gains.log2(2 + i - found++);
      }
    }
    return perRelevant(sum);
  }

  /** Counts the documents without a grade among the first {@code depth}. */
  int unjudged(int depth) {
    return (int) IntStream.of(grades).limit(depth).filter(grade -> grade < 0).count();
  }

  /** Returns how much rank-biased precision could rise if the rest were judged. */
  double residual(double persistence) {
    double sum = 0;
    double share = 1;
    for (int grade : grades) {
      sum += grade < 0 ? share : 0;
      share *= persistence;
    }
    return sum == 0 ? 0 : share + (1 - persistence) * sum;
  }

  /** Returns a character for each of the first grades. */
  String gradeString(int depth) {
    StringBuilder text = new StringBuilder("'");
    for (int i = 0; i < Math.min(depth, grades.length); i++) {
      text.append(".-0123456789>".charAt(Math.min(10, grades[i]) - NOT_SAMPLED));
    }
    return text.append('\'').toString();
  }

  Gains gains(Map<Integer, Double> chosen) {
    return new Gains(grades, judged, chosen);
  }

  private double perRelevant(double sum) {
    return relevant == 0 ? 0 : sum / relevant;
  }
}
