package io.annotative.service;

import static java.util.Objects.requireNonNull;

import io.annotative.bridge.LuceneIndex;
import io.annotative.experiments.Analysis;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.ingest.Loader;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.rank.VectorModel;
import io.annotative.service.internal.IndexDirectory;
import io.annotative.service.internal.Pipeline;
import io.annotative.service.internal.QueryWarnings;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.internal.read.LatestCommit;
import io.annotative.service.internal.read.OpenCommit;
import io.annotative.service.internal.read.WholeIndex;
import io.annotative.service.internal.write.Addition;
import io.annotative.service.internal.write.KindWriter;
import io.annotative.service.internal.write.ModelChoice;
import io.annotative.service.internal.write.SourceTurns;
import io.annotative.service.internal.write.WatchedSink;
import io.annotative.service.internal.write.WriterSlot;
import io.annotative.service.request.AddRequest;
import io.annotative.service.request.AnnotateRequest;
import io.annotative.service.request.EraseRequest;
import io.annotative.service.request.ModelRequest;
import io.annotative.service.request.WriteListener;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.Reply;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import io.annotative.store.CheckReport;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * A long-lived handle on the index in a directory, of either kind. It may be shared between
 * threads.
 *
 * <pre>{@code
 * try (IndexService service = IndexService.at(path)) {
 *   service.add(AddRequest.of(AddInput.of(Path.of("books.jsonl"))));
 *   try (ReadSession session = service.read()) {
 *     long whales = session.count(QueryRequest.of("whale IN :title:")).value();
 *   }
 * }
 * }</pre>
 *
 * <p>A handle that only reads takes no lock, and follows the commits of any process. The first
 * write locks the index until {@link #unlock} or {@link #close}. Each write is one transaction: it
 * has committed if it returns, and what fails after its commit is a warning. Writes to a store run
 * side by side, and those to a Lucene index in turn.
 *
 * <p>Whatever a request can meet is thrown as a {@link ServiceException}. The handle stays usable.
 */
public final class IndexService implements AutoCloseable {
  private final Path directory;
  private final LatestCommit latest;
  private final WriterSlot writers;
  private final SourceTurns turns = new SourceTurns();
  private volatile boolean closed;

  private IndexService(Path directory) {
    this.directory = directory;
    this.latest = new LatestCommit(directory);
    this.writers = new WriterSlot(directory);
  }

  /** Returns a handle. It touches no file yet, so the index may be made later. */
  public static IndexService at(Path directory) {
    return new IndexService(requireNonNull(directory));
  }

  /** Returns a session on every commit that has returned, in any process. Close it after use. */
  public ReadSession read() {
    return new ReadSession(new WarningLog().attempt(this::acquire));
  }

  /**
   * Returns a session on one field of any Lucene index with positions. Each call opens the index.
   *
   * @param analyzer the one that indexed the field; the caller closes it afterwards
   */
  public ReadSession readField(String field, Analyzer analyzer) {
    checkOpen();
    return new ReadSession(
        new WarningLog().attempt(() -> OpenCommit.field(directory, field, analyzer)));
  }

  private OpenCommit acquire() throws IOException {
    checkOpen();
    Snapshot own = writers.snapshot();
    return own != null ? OpenCommit.of(directory, own) : latest.acquire();
  }

  private <T> T peek(ViewWork<T> work) throws IOException {
    OpenCommit commit = acquire();
    try {
      return work.apply(commit.view());
    } finally {
      commit.holds().release();
    }
  }

  private interface ViewWork<T> {
    T apply(IndexView view) throws IOException;
  }

  /** Adds records. It makes the index if the directory is missing or empty, unless it fails. */
  public Reply<Loader.Summary> add(AddRequest request) {
    WarningLog log = new WarningLog(request.listener());
    return log.reply(
        () -> {
          if (request.kind() != null) {
            Addition.checkKind(directory, request, IndexDirectory.find(directory));
          }
          try (SourceTurns.Turn turn = turns.take(request)) {
            return write(
                new WriterSlot.NewIndex(
                    Objects.requireNonNullElse(request.kind(), IndexKind.STORE),
                    Objects.requireNonNullElse(request.words(), Words.unicode())),
                log,
                writer -> {
                  Addition.checkKind(directory, request, writer.kind());
                  return writer.transact(
                      edit -> new Addition(directory, request, edit, log).load(), log);
                });
          }
        });
  }

  /** Runs an annotator, and returns how many spans it annotated. */
  public Reply<Long> annotate(AnnotateRequest request) {
    WarningLog log = new WarningLog(request.listener());
    return log.reply(() -> transact(log, edit -> annotate(request, edit.annotations(), log)));
  }

  private static long annotate(AnnotateRequest request, AnnotationSink sink, WarningLog log)
      throws IOException {
    QueryWarnings.check(sink.view(), request.queries(), log);
    WriteListener listener = request.listener();
    boolean watched = listener != null && listener.wantsProgress();
    Annotator.Outcome outcome =
        request
            .annotator()
            .annotate(
                watched
                    ? new WatchedSink(sink, requireNonNull(listener), sink.view().addressLimit())
                    : sink);
    outcome.notes().forEach(note -> log.add(Warning.Kind.NOTE, "", note));
    return outcome.spans();
  }

  /** Erases, and returns the number of hits or, for one feature, of its annotations. */
  public Reply<Long> erase(EraseRequest request) {
    WarningLog log = new WarningLog();
    Expr hits = request.query();
    String feature = request.feature();
    return log.reply(
        () -> {
          peek(
              view -> {
                QueryWarnings.check(
                    view, List.of(feature == null ? hits : Expr.feature(feature).in(hits)), log);
                return true;
              });
          return transact(
              log, edit -> feature == null ? edit.erase(hits) : delete(edit, feature, hits));
        });
  }

  /** A refresh must not bring back a feature that was deleted everywhere. */
  private static long delete(KindWriter.Edit edit, String feature, Expr within) throws IOException {
    AnnotationSink sink = edit.annotations();
    long count = edit.delete(feature, within);
    if (count == sink.view().count(Expr.feature(feature))) {
      Annotators.forget(sink, feature);
    }
    return count;
  }

  /** Brings a model's vectors up to date, and returns the number of units that got one. */
  public Reply<Long> addVectors(VectorModel model) {
    return annotate(
        AnnotateRequest.of(Pipeline.annotator(model, false)).withQueries(model.queries()));
  }

  /** Deletes a set of vectors with its model, and tells whether there was one. */
  public Reply<Boolean> deleteVectors(String name) {
    WarningLog log = new WarningLog();
    return log.reply(() -> transact(log, edit -> VectorModel.delete(edit.annotations(), name)));
  }

  /**
   * Runs the index's recorded annotators and models again on what has changed, and returns how many
   * spans and units they annotated. Each is one transaction, so after a failure the next refresh
   * goes on from there.
   */
  public Reply<Long> refresh() {
    WarningLog log = new WarningLog();
    return log.reply(() -> write(null, log, writer -> refresh(writer, log)));
  }

  private static long refresh(KindWriter writer, WarningLog log) throws IOException {
    Pipeline pipeline = writer.read(Pipeline::of);
    if (pipeline.annotators().isEmpty()
        && pipeline.termModels().isEmpty()
        && pipeline.vectorModels().isEmpty()) {
      log.add(Warning.Kind.NOTE, "", "the index has recorded no annotator or model");
    }
    long count = 0;
    for (Annotator annotator : pipeline.annotators()) {
      count +=
          writer.transact(
              edit -> annotate(AnnotateRequest.of(annotator), edit.annotations(), log), log);
    }
    for (String name : pipeline.termModels()) {
      Optional<RankingModel> model =
          writer.read(view -> RankingModel.read(view, name, Analysis::named));
      count += model.isEmpty() ? 0 : writer.refreshModel(model.get(), log);
    }
    for (VectorModel model : pipeline.vectorModels()) {
      AnnotateRequest request = AnnotateRequest.of(Pipeline.annotator(model, true));
      count += writer.transact(edit -> annotate(request, edit.annotations(), log), log);
    }
    return count;
  }

  /** Adds the ranking statistics that a model lacks, and returns the number of their units. */
  public Reply<Long> addModel(ModelRequest request) {
    WarningLog log = new WarningLog();
    return log.reply(
        () -> {
          RankingModel model = peek(view -> ModelChoice.resolve(request, view, log));
          return write(null, log, writer -> writer.addModel(model, log));
        });
  }

  /** Deletes a ranking model's statistics, and tells whether there were any. */
  public Reply<Boolean> deleteModel(String name) {
    String checked = ModelRequest.standard().withName(name).name();
    WarningLog log = new WarningLog();
    return log.reply(() -> write(null, log, writer -> writer.deleteModel(checked, log)));
  }

  /** Merges the index into one segment, without what was erased. No hit changes. */
  public List<Warning> compact() {
    WarningLog log = new WarningLog();
    WriterSlot.Use<Boolean> merge =
        writer -> {
          writer.compact(log);
          return true;
        };
    return log.reply(() -> write(null, log, merge)).warnings();
  }

  private <T> T transact(WarningLog log, KindWriter.Editor<T> editor) throws IOException {
    return write(null, log, writer -> writer.transact(editor, log));
  }

  private <T> T write(WriterSlot.@Nullable NewIndex create, WarningLog log, WriterSlot.Use<T> use)
      throws IOException {
    checkOpen();
    T result = writers.write(create, log, use);
    latest.forget();
    return result;
  }

  /** Verifies every file of the latest commit. It takes no lock. */
  public CheckReport check() {
    checkOpen();
    return new WarningLog()
        .attempt(
            () ->
                IndexDirectory.require(directory) == IndexKind.STORE
                    ? Store.check(directory)
                    : LuceneIndex.check(directory));
  }

  /** Copies the latest commit, verifying it, to a directory that is missing or empty. */
  public void backup(Path target) {
    ViewWork<Boolean> copy =
        view -> {
          WholeIndex.backup(view, target);
          return true;
        };
    new WarningLog().attempt(() -> peek(copy));
  }

  /** Locks an index that exists for writing now, rather than at the first write. */
  public List<Warning> lock() {
    WarningLog log = new WarningLog();
    return log.reply(() -> write(null, log, writer -> true)).warnings();
  }

  /**
   * Waits for the writes and merges under way, and lets other processes write. The next write locks
   * the index again.
   *
   * @return a warning if a merge has failed, which costs no commit
   */
  public List<Warning> unlock() {
    WarningLog log = new WarningLog();
    writers.release(log, false);
    return log.list();
  }

  /** Does as {@link #unlock}, without its warnings, and takes no more requests. Sessions go on. */
  @Override
  public void close() {
    closed = true;
    writers.release(new WarningLog(), true);
    latest.close();
  }

  private void checkOpen() {
    if (closed) {
      throw new ServiceException(Failure.Kind.CLOSED, "", "the handle is closed");
    }
  }
}
