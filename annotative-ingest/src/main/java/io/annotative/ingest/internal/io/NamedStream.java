package io.annotative.ingest.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.LongConsumer;

/**
 * Turns a stream's failures into faults that name the file, and reports the bytes that it reads.
 */
public final class NamedStream extends BulkStream {
  private final String name;
  private final InputStream in;
  private final LongConsumer progress;

  public NamedStream(String name, InputStream in) {
    this(name, in, bytes -> {});
  }

  public NamedStream(String name, InputStream in, LongConsumer progress) {
    this.name = name;
    this.in = in;
    this.progress = progress;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int read;
    try {
      read = in.read(into, offset, length);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    if (read > 0) {
      progress.accept(read);
    }
    return read;
  }

  /** Says in plain words why a file cannot be read. */
  public static InputFault unreadable(String name, IOException failure) {
    if (failure instanceof InputFault described) {
      return described;
    }
    String reason;
    if (failure instanceof NoSuchFileException) {
      reason = "no such file or directory";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof EOFException) {
      reason = "the file is cut short";
    } else {
      reason = "cannot be read: " + failure.getMessage();
    }
    InputFault problem = new InputFault(name, 0, reason);
    problem.initCause(failure);
    return problem;
  }
}
