package io.annotative.experiments.internal.run;

import io.annotative.experiments.internal.engine.Searcher;
import java.io.IOException;
import java.util.List;

/** Ranks documents for the text of a topic. It is called from several threads at once. */
@FunctionalInterface
public interface Retrieval {
  /** Does what is needed once for a topic, such as feedback. */
  Ranking prepare(String text) throws IOException;

  /** As {@link #prepare(String)}, for a way of ranking that needs the topic's id. */
  default Ranking prepare(String id, String text) throws IOException {
    return prepare(text);
  }

  /** A topic's ranking, which can be read to any depth. */
  @FunctionalInterface
  interface Ranking {
    List<Searcher.Result> best(int hits) throws IOException;
  }
}
