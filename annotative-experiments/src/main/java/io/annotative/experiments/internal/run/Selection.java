package io.annotative.experiments.internal.run;

import io.annotative.experiments.internal.engine.Searcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which entries of a ranking go into a run. No id goes in twice.
 *
 * @param hits how many are retrieved
 * @param refills whether the ranking is read further to make up for ids that repeat
 * @param removesQuery whether a document with the topic's own id is left out
 * @param delimiter what ends a document's id within a passage's, or null if ids stay whole
 * @param documents how many entries are kept in the end
 */
public record Selection(
    int hits, boolean refills, boolean removesQuery, @Nullable Pattern delimiter, int documents) {
  /** Ties are stepped down before entries are left out, which gives Anserini's scores. */
  List<Searcher.Result> of(String topic, Retrieval.Ranking ranking) throws IOException {
    List<Searcher.Result> kept = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Searcher.Result result :
        RunFormat.untied(refills ? distinct(ranking) : ranking.best(hits))) {
      String id = delimiter == null ? result.id() : delimiter.split(result.id(), 2)[0];
      if (kept.size() < documents && !(removesQuery && id.equals(topic)) && seen.add(id)) {
        kept.add(new Searcher.Result(id, result.score()));
      }
    }
    return kept;
  }

  /** Returns the best entry of each of the best ids. */
  private List<Searcher.Result> distinct(Retrieval.Ranking ranking) throws IOException {
    for (int depth = hits; ; depth = (int) Math.min(Integer.MAX_VALUE, 4L * depth)) {
      List<Searcher.Result> all = ranking.best(depth);
      Set<String> seen = new HashSet<>();
      List<Searcher.Result> best =
          all.stream().filter(result -> seen.add(result.id())).limit(hits).toList();
      if (best.size() == hits || all.size() < depth) {
        return best;
      }
    }
  }
}
