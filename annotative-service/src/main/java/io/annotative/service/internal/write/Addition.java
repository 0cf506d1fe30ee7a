package io.annotative.service.internal.write;

import static java.util.Objects.requireNonNull;

import io.annotative.index.RecordSink;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.Loader;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.query.Expr;
import io.annotative.service.internal.IndexDirectory;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import io.annotative.service.request.WriteListener;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads a request's inputs into a transaction, and applies its rule to each source that is met. */
public final class Addition implements Loader.Listener {
  private final Path directory;
  private final AddRequest request;
  private final KindWriter.Edit edit;
  private final WarningLog log;
  private final WriteListener listener;
  private final Set<String> seen = new HashSet<>();
  private final long totalBytes;
  private long bytesRead;

  public Addition(Path directory, AddRequest request, KindWriter.Edit edit, WarningLog log) {
    this.directory = directory;
    this.request = request;
    this.edit = edit;
    this.log = log;
    this.listener = Objects.requireNonNullElse(request.listener(), warning -> {});
    this.totalBytes = listener.wantsProgress() ? inputBytes(request) : 0;
  }

  /** Refuses an index of another kind than the request names. */
  public static void checkKind(Path directory, AddRequest request, @Nullable IndexKind found) {
    if (found != null && request.kind() != null && request.kind() != found) {
      throw IndexDirectory.wrongKind(
          found, directory + (found == IndexKind.STORE ? " is a store" : " is a Lucene index"));
    }
  }

  private void checkWords() {
    Words wanted = request.words();
    Words found = edit.records().words();
    if (wanted != null && !wanted.equals(found)) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "",
          "%s has the words %s, not %s, and an index keeps its words; name a new directory"
              .formatted(directory, IndexDirectory.nameOf(found), IndexDirectory.nameOf(wanted)));
    }
  }

  public Loader.Summary load() throws IOException {
    checkWords();
    if (request.ifPresent() == AddRequest.IfPresent.REPLACE) {
      removeWholeSources();
    }
    Loader loader = request.loader().withListener(this);
    Expr key = request.key();
    RecordSink sink = key == null ? edit.records() : edit.records(key);
    List<Loader.Summary> loads = new ArrayList<>();
    // Paths in a row are loaded together, since a brat document may be given as its two files.
    List<Path> files = new ArrayList<>();
    for (AddInput input : request.inputs()) {
      if (input.stream() == null) {
        files.add(requireNonNull(input.path()));
      } else {
        loads.add(loader.load(files, sink));
        loads.add(loader.load(input.name(), input.stream(), sink));
        files.clear();
      }
    }
    loads.add(loader.load(files, sink));
    listener.committing();
    return new Loader.Summary(
        loads.stream().mapToLong(Loader.Summary::sources).sum(),
        loads.stream().mapToLong(Loader.Summary::records).sum(),
        loads.stream().mapToLong(Loader.Summary::skipped).sum());
  }

  /** A directory or an archive is replaced whole, also where a file has gone from it. */
  private void removeWholeSources() throws IOException {
    for (AddInput input : request.inputs()) {
      String feature =
          input.path() == null
              ? Origin.of(input.name()).feature()
              : Loader.sourceFeature(input.path());
      if (edit.hasSource(feature)) {
        edit.removeSource(feature);
      }
    }
  }

  /** Returns the size of all the input, or 0 if that cannot be known before it is read. */
  private static long inputBytes(AddRequest request) {
    long bytes = 0;
    for (AddInput input : request.inputs()) {
      if (input.path() == null) {
        return 0;
      }
      try (Stream<Path> files = Files.walk(input.path())) {
        bytes += files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
      } catch (IOException | UncheckedIOException e) {
        return 0; // The loader meets the same fault, and reports it.
      }
    }
    return bytes;
  }

  @Override
  public void source(String feature) throws IOException {
    listener.source(feature);
    if (request.ifPresent() == AddRequest.IfPresent.ADD_AGAIN) {
      return;
    }
    if (!seen.add(feature)) {
      throw new ServiceException(
          Failure.Kind.SOURCE_REPEATED, feature, feature + " is given twice");
    }
    boolean byKeyAlone =
        request.key() != null && request.ifPresent() == AddRequest.IfPresent.REFUSE;
    if (!byKeyAlone && edit.hasSource(feature)) {
      if (request.ifPresent() == AddRequest.IfPresent.REFUSE) {
        throw new ServiceException(
            Failure.Kind.SOURCE_EXISTS, feature, feature + " is already in " + directory);
      }
      edit.removeSource(feature);
    }
  }

  @Override
  public void note(String message) {
    log.add(Warning.Kind.NOTE, "", message);
  }

  @Override
  public void skipped(BadInputException problem) {
    log.add(Warning.Kind.SKIPPED_RECORD, problem.source(), "skipped " + problem.getMessage());
  }

  @Override
  public void progress(long bytes) {
    bytesRead += bytes;
    if (listener.wantsProgress()) {
      listener.progress(bytesRead, totalBytes);
    }
  }
}
