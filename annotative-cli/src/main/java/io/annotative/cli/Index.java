package io.annotative.cli;

import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.store.CheckReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the commands do to the index in a directory, whatever its kind. */
interface Index {
  IndexView open() throws IOException;

  /** Begins an addition, and the index itself if it is new. */
  Addition add() throws IOException;

  /** Gives an annotator a sink, and commits what it wrote. */
  Annotator.Outcome annotate(Annotator annotator) throws IOException;

  /** Adds the statistics that a model lacks, and returns the number of their units. */
  long addModel(RankingModel model) throws IOException;

  /** Deletes a model's statistics, and tells whether there were any. */
  boolean deleteModel(String name) throws IOException;

  /** Erases the content of a query's hits, and returns how many there were. */
  long erase(Expr query) throws IOException;

  /** Deletes a feature's annotations inside a query's hits, and returns how many there were. */
  long delete(String feature, Expr within) throws IOException;

  /** Returns {@code store} or {@code lucene}. */
  String kind();

  /** Returns named sizes, in the order to show them. */
  List<Map.Entry<String, Long>> sizes() throws IOException;

  CheckReport check() throws IOException;

  void compact() throws IOException;

  /** Writes the records, and returns how many pieces of partly erased ones were among them. */
  long export(Appendable out) throws IOException;

  void backup(Path target) throws IOException;
}
