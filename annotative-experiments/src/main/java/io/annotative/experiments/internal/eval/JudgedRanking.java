package io.annotative.experiments.internal.eval;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One topic's ranking as the grades of its documents, and what can be measured of it. */
public final class JudgedRanking {
  private static final int UNJUDGED = -1;

  private final int[] grades;
  private final int[] ideal;
  private final int level;
  private final int relevant;

  /**
   * Looks up the grades. A negative one counts as not judged.
   *
   * @param level the least grade of a relevant document
   */
  public JudgedRanking(List<String> ranking, Map<String, Integer> judged, int level) {
    this.grades = ranking.stream().mapToInt(id -> judged.getOrDefault(id, UNJUDGED)).toArray();
    this.ideal =
        judged.values().stream()
            .filter(grade -> grade >= 0)
            .sorted(Comparator.reverseOrder())
            .mapToInt(grade -> grade)
            .toArray();
    this.level = level;
    this.relevant = (int) IntStream.of(ideal).filter(grade -> grade >= level).count();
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
    int bound = Math.min(relevant, ideal.length - relevant);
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
  double interpolatedPrecision(double recall) {
    long needed = (long) (recall * relevant + 0.9); // trec_eval's way of rounding up
    double best = 0;
    int found = 0;
    for (int i = 0; i < grades.length; i++) {
      if (grades[i] >= level && ++found >= needed) {
        best = Math.max(best, (double) found / (i + 1));
      }
    }
    return best;
  }

  /** Takes the grades as gains, whatever the level of relevance. */
  double ndcg(int depth) {
    double best = discountedGain(ideal, depth);
    return best == 0 ? 0 : discountedGain(grades, depth) / best;
  }

  private static double discountedGain(int[] gains, int depth) {
    double sum = 0;
    for (int i = 0; i < Math.min(depth, gains.length); i++) {
      sum += gains[i] > 0 ? gains[i] / (Math.log(i + 2) / Math.log(2)) : 0;
    }
    return sum;
  }

  private double perRelevant(double sum) {
    return relevant == 0 ? 0 : sum / relevant;
  }
}
