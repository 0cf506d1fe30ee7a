package io.annotative.service.internal.write;

import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.index.RecordSink;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.result.IndexKind;
import java.io.Closeable;
import java.io.IOException;

/** An index of one kind, locked for writing. Any number of threads may use it. */
public interface KindWriter extends Closeable {
  /** One transaction's changes. */
  interface Edit {
    RecordSink records();

    /** Returns where records go that replace those with the same key. */
    RecordSink records(Expr key) throws IOException;

    AnnotationSink annotations() throws IOException;

    boolean hasSource(String feature) throws IOException;

    void removeSource(String feature) throws IOException;

    /** Erases the content of a query's hits, and returns how many there were. */
    long erase(Expr query) throws IOException;

    /** Deletes a feature's annotations inside a query's hits, and returns how many there were. */
    long delete(String feature, Expr within) throws IOException;
  }

  /** Fills a transaction. */
  interface Editor<T> {
    T apply(Edit edit) throws IOException;
  }

  /** Reads the latest commit. */
  interface Reading<T> {
    T apply(IndexView view) throws IOException;
  }

  IndexKind kind();

  <T> T read(Reading<T> reading) throws IOException;

  /** Commits what an editor does, or nothing. A failure after the commit is only a warning. */
  <T> T transact(Editor<T> editor, WarningLog log) throws IOException;

  /** Adds the statistics that a model lacks, and returns the number of their units. */
  long addModel(RankingModel model, WarningLog log) throws IOException;

  /** As {@link #addModel}, looking only at what has changed. */
  long refreshModel(RankingModel model, WarningLog log) throws IOException;

  /** Deletes a model's statistics, and tells whether there were any. */
  boolean deleteModel(String name, WarningLog log) throws IOException;

  void compact(WarningLog log) throws IOException;

  /** Tells whether it takes no more writes, and must be opened again. */
  boolean hasFailed();

  /** Closes it after the first addition to a new index has failed, and leaves no index. */
  void discard() throws IOException;
}
