package io.annotative.service.internal.read;

import io.annotative.bridge.LuceneField;
import io.annotative.bridge.LuceneIndex;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.index.IndexView;
import io.annotative.index.QueryStoppedException;
import io.annotative.query.InvalidQueryException;
import io.annotative.service.internal.IndexDirectory;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import io.annotative.store.CheckReport;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** One commit of an index, open for reading and shared by the sessions that hold it. */
public final class OpenCommit {
  private final Path directory;
  private final @Nullable IndexView view;
  private final @Nullable LuceneSearcher collection;
  private final String refusal;
  private final Holds holds;
  private @Nullable Sources sources;

  private OpenCommit(
      Path directory,
      @Nullable IndexView view,
      @Nullable LuceneSearcher collection,
      String refusal) {
    this.directory = directory;
    this.view = view;
    this.collection = collection;
    this.refusal = refusal;
    this.holds = new Holds(() -> IOUtils.close(view, collection));
  }

  /** Takes over a view. */
  public static OpenCommit of(Path directory, IndexView view) {
    return new OpenCommit(directory, view, null, "");
  }

  static OpenCommit latest(Path directory) throws IOException {
    if (IndexDirectory.require(directory) == IndexKind.STORE) {
      return of(directory, Snapshot.open(directory));
    }
    try {
      return of(directory, LuceneIndex.open(directory));
    } catch (IOException e) {
      if (!holdsCollection(directory, e)) {
        throw e;
      }
      return new OpenCommit(
          directory, null, LuceneSearcher.open(directory), String.valueOf(e.getMessage()));
    }
  }

  private static boolean holdsCollection(Path directory, IOException failure) {
    try {
      return LuceneSearcher.canOpen(directory);
    } catch (IOException e) {
      failure.addSuppressed(e);
      return false;
    }
  }

  /** Opens one field of any Lucene index. */
  public static OpenCommit field(Path directory, String field, Analyzer analyzer)
      throws IOException {
    IndexDirectory.require(
        directory); // Tells a missing index from one that has lost its list of segments.
    try {
      return of(directory, LuceneField.open(directory, field, analyzer));
    } catch (RuntimeException | AssertionError e) {
      reportDamage(directory, e);
      throw e;
    }
  }

  public Path directory() {
    return directory;
  }

  public Holds holds() {
    return holds;
  }

  /** Returns the annotations, which a test collection's Lucene index does not have. */
  public IndexView view() throws IOException {
    if (view == null) {
      throw new IOException(refusal);
    }
    return view;
  }

  /** Returns the searcher of a test collection's Lucene index, or null for any other index. */
  public @Nullable LuceneSearcher collection() {
    return collection;
  }

  /**
   * A field in Lucene's own formats is read unverified, so damage to it can fail in any way. If
   * that is the cause of a failure, this throws an exception that says so.
   */
  public void explain(Throwable failure) throws IOException {
    boolean explained =
        failure instanceof ServiceException
            || failure instanceof InvalidQueryException
            || failure instanceof QueryStoppedException
            || failure instanceof CorruptIndexException;
    if (view instanceof LuceneField && !explained) {
      reportDamage(directory, failure);
    }
  }

  private static void reportDamage(Path directory, Throwable failure) throws IOException {
    List<CheckReport.Problem> problems = LuceneIndex.check(directory).problems();
    if (!problems.isEmpty()) {
      CheckReport.Problem first = problems.get(0);
      throw new CorruptIndexException(first.fault(), first.file(), failure);
    }
  }

  synchronized Sources sources() throws IOException {
    sources = sources != null ? sources : new Sources(view());
    return sources;
  }
}
