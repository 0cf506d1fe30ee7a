package io.annotative.service.internal.write;

import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneSink;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.RecordSink;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.result.IndexKind;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes a Lucene index of records, which it creates if need be. Transactions take turns. */
final class LuceneWriter implements KindWriter {
  private final Path directory;

  /** Guarded by this. It is null if a failure closed it and it could not be opened again. */
  private @Nullable LuceneSink sink;

  /** The words are those of a new index, or null for one that is there. */
  LuceneWriter(Path directory, @Nullable Words words) throws IOException {
    this.directory = directory;
    this.sink = words == null ? LuceneSink.open(directory) : LuceneSink.open(directory, words);
  }

  @Override
  public IndexKind kind() {
    return IndexKind.LUCENE;
  }

  @Override
  public <T> T read(Reading<T> reading) throws IOException {
    try (LuceneIndex index = LuceneIndex.open(directory)) {
      return reading.apply(index);
    }
  }

  @Override
  public <T> T transact(Editor<T> editor, WarningLog log) throws IOException {
    return commit(editor::apply, log);
  }

  private interface SinkWork<T> {
    T apply(LuceneEdit edit) throws IOException;
  }

  private synchronized <T> T commit(SinkWork<T> work, WarningLog log) throws IOException {
    LuceneSink open = sink != null ? sink : LuceneSink.open(directory);
    sink = open;
    try {
      T result = work.apply(new LuceneEdit(open));
      long before = generation();
      try {
        open.commit();
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        // Lucene runs merges on its way out of a commit, and the sink then opens a reader.
        if (generation() == before) {
          throw e;
        }
        rollBack(e);
        log.failedAfterCommit(e);
      }
      return result;
    } catch (IOException | RuntimeException | Error e) {
      rollBack(e);
      throw e;
    }
  }

  private long generation() throws IOException {
    return SegmentInfos.getLastCommitGeneration(FSDirectory.listAll(directory));
  }

  /** Only closing drops a sink's changes, so another takes its place and its lock. */
  private synchronized void rollBack(Throwable cause) {
    IOUtils.closeWhileHandlingException(sink);
    sink = null;
    try {
      sink = LuceneIndex.exists(directory) ? LuceneSink.open(directory) : null;
    } catch (IOException | RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  @Override
  public long addModel(RankingModel model, WarningLog log) throws IOException {
    return commit(edit -> model.annotate(edit.annotations()), log);
  }

  @Override
  public long refreshModel(RankingModel model, WarningLog log) throws IOException {
    return commit(edit -> model.refresh(edit.annotations()), log);
  }

  @Override
  public boolean deleteModel(String name, WarningLog log) throws IOException {
    return commit(edit -> RankingModel.delete(edit.annotations(), name), log);
  }

  @Override
  public void compact(WarningLog log) throws IOException {
    commit(
        edit -> {
          edit.records().compact();
          return true;
        },
        log);
  }

  @Override
  public boolean hasFailed() {
    return false;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(sink);
  }

  @Override
  public void discard() throws IOException {
    close();
  }

  private record LuceneEdit(LuceneSink records) implements Edit {
    @Override
    public RecordSink records(Expr key) throws IOException {
      return records.keyedBy(key);
    }

    @Override
    public AnnotationSink annotations() throws IOException {
      return records.annotations();
    }

    @Override
    public boolean hasSource(String feature) throws IOException {
      return records.hasFeature(feature);
    }

    @Override
    public void removeSource(String feature) throws IOException {
      records.deleteRecords(feature);
    }

    @Override
    public long erase(Expr query) throws IOException {
      return records.erase(query);
    }

    @Override
    public long delete(String feature, Expr within) throws IOException {
      AnnotationSink late = annotations();
      long count = 0;
      for (Hits hits = late.view().hits(Expr.feature(feature).in(within)); hits.next(); count++) {
        late.delete(feature, hits.start(), hits.end());
      }
      return count;
    }
  }
}
