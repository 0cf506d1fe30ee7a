package io.annotative.service.result;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.index.QueryStoppedException;
import io.annotative.ingest.BadInputException;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.QuerySyntaxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.LockObtainFailedException;

/**
 * Why a request was not carried out.
 *
 * @param kind the cause
 * @param subject what is at fault, as the kind says, or else empty
 * @param message a line for a person; it may quote indexed text
 * @param column where a query's syntax is wrong, counted from 1, or else 0
 * @param warnings those that arose first, which may explain it
 */
public record Failure(
    Kind kind, String subject, String message, int column, List<Warning> warnings) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public Failure {
    warnings = List.copyOf(warnings);
  }

  /** The kinds of failure. Later releases may add more. */
  public enum Kind {
    /** A component of the request, the subject, is out of range or does not fit the rest. */
    INVALID_REQUEST,
    /** A query is malformed, past a limit, or has endless hits. */
    INVALID_QUERY,
    /** Records or annotations cannot be read, or the index refuses them. */
    BAD_INPUT,
    /** The directory holds no index. */
    NO_INDEX,
    /** The request needs another kind of index than the subject. */
    WRONG_KIND,
    /** The index already has a source, the subject. */
    SOURCE_EXISTS,
    /** One request has a source, the subject, twice. */
    SOURCE_REPEATED,
    /** The index lacks a ranking model, the subject. */
    NO_MODEL,
    /** The deadline of the request's context has passed. */
    TIMED_OUT,
    /** The request's context was cancelled. */
    CANCELLED,
    /**
     * The query passed a limit of its context: the subject is {@code expansion} or {@code memory}.
     */
    OVER_LIMIT,
    /** Another program or handle is writing the index. */
    LOCKED,
    /** The index is damaged, or in a format that this release does not read. */
    DAMAGED,
    /** The handle or the session is closed. */
    CLOSED,
    /** A file cannot be read or written, or is not what it should be. */
    IO
  }

  /** Describes what a library threw. It is empty for a fault of the program itself. */
  @Internal
  public static Optional<Failure> of(Throwable thrown) {
    if (thrown instanceof ServiceException described) {
      return Optional.of(described.failure());
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      String detail = cause.getMessage();
      if (cause instanceof QueryStoppedException stopped) {
        return Optional.of(stopped(stopped));
      } else if (cause instanceof CorruptIndexException) {
        return of(Kind.DAMAGED, "the index is corrupt: " + detail);
      } else if (cause instanceof IndexFormatTooNewException) {
        return of(Kind.DAMAGED, "the index is corrupt, or from a newer release: " + detail);
      } else if (cause instanceof IndexFormatTooOldException) {
        return of(
            Kind.DAMAGED, "the index is corrupt, or from a release too old to read: " + detail);
      } else if (cause instanceof LockObtainFailedException) {
        return of(
            Kind.LOCKED,
            thrown.getMessage() + "; try again when it has finished (queries work meanwhile)");
      }
    }
    String message = thrown.getMessage();
    if (thrown instanceof UncheckedIOException unchecked) {
      return of(requireNonNull(unchecked.getCause()));
    } else if (thrown instanceof NoSuchFileException missing) {
      return of(Kind.IO, missing.getFile() + ": no such file or directory");
    } else if (thrown instanceof AccessDeniedException denied) {
      return of(Kind.IO, denied.getFile() + ": permission denied");
    } else if (message == null) {
      return thrown instanceof IOException ? of(Kind.IO, thrown.toString()) : Optional.empty();
    } else if (thrown instanceof InvalidQueryException) {
      int column = thrown instanceof QuerySyntaxException syntax ? syntax.column() : 0;
      return Optional.of(new Failure(Kind.INVALID_QUERY, "", message, column, List.of()));
    } else if (thrown instanceof BadInputException || thrown instanceof IllegalArgumentException) {
      return of(Kind.BAD_INPUT, message);
    }
    return thrown instanceof IOException ? of(Kind.IO, message) : Optional.empty();
  }

  private static Failure stopped(QueryStoppedException stop) {
    Kind kind =
        switch (stop.reason()) {
          case TIMEOUT -> Kind.TIMED_OUT;
          case CANCELLED -> Kind.CANCELLED;
          case EXPANSION, MEMORY -> Kind.OVER_LIMIT;
        };
    String subject = kind == Kind.OVER_LIMIT ? stop.reason().name().toLowerCase(Locale.ROOT) : "";
    return new Failure(kind, subject, String.valueOf(stop.getMessage()), 0, List.of());
  }

  private static Optional<Failure> of(Kind kind, String message) {
    return Optional.of(new Failure(kind, "", message, 0, List.of()));
  }
}
