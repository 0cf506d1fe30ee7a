package io.annotative.cli;

import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.index.IndexView;
import io.annotative.rank.RankingModel;
import java.io.IOException;
import java.util.List;

/** What {@code search} and {@code SearchCollection} check of the models that they are given. */
final class Models {
  private Models() {}

  /** Refuses other names for a collection's Lucene index. */
  static void requireDefault(String flag, List<String> names) {
    if (!names.equals(List.of(RankingModel.DEFAULT_NAME))) {
      throw new UsageException("this collection's index has one model; leave out " + flag);
    }
  }

  static void warnIfBehind(IndexView index, String name, Terminal terminal) throws IOException {
    if (ModelSearcher.model(index, name).isBehind(index)) {
      String flag = name.equals(RankingModel.DEFAULT_NAME) ? "" : " --name " + name;
      terminal.warn("text added since the statistics is left out; run annotate INDEX terms" + flag);
    }
  }
}
