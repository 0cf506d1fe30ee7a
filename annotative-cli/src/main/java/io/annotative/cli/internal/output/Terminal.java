package io.annotative.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.service.result.Reply;
import io.annotative.service.result.Warning;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A command's three streams, in UTF-8. Writing to standard output throws {@link OutputException}
 * when it fails.
 */
public final class Terminal {
  private static final long PROGRESS_INTERVAL_NANOS = 500_000_000;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final int width;
  private final boolean colour;
  private final boolean showsProgress;
  private long lastProgress = System.nanoTime();
  private boolean progressShown;
  private boolean committed;

  /** Wraps streams that no person watches. */
  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, 0, false, false);
  }

  Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      int width,
      boolean colour,
      boolean showsProgress) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.width = width;
    this.colour = colour;
    this.showsProgress = showsProgress;
  }

  /** Returns this process's streams. Java cannot ask which are terminals, so the launcher says. */
  public static Terminal ofProcess() {
    int width = Math.max(0, Integer.getInteger("annotative.columns", 0));
    boolean escapes = !"dumb".equals(System.getenv("TERM"));
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        width,
        width > 0 && escapes && Objects.toString(System.getenv("NO_COLOR"), "").isEmpty(),
        escapes && Boolean.getBoolean("annotative.progress"));
  }

  public InputStream input() {
    return in;
  }

  /** Returns the columns that standard output has, or 0 if it is no terminal. */
  public int width() {
    return width;
  }

  boolean hasColour() {
    return colour;
  }

  /** Tells whether a person watches standard error. */
  public boolean showsProgress() {
    return showsProgress;
  }

  /** Returns standard output for any text: exact in a pipe, with controls visible on a terminal. */
  public Appendable verbatim() {
    return new Appendable() {
      @Override
      public Appendable append(CharSequence text) {
        print(width > 0 ? Controls.visible(text.toString(), "\t\n") : text.toString());
        return this;
      }

      @Override
      public Appendable append(CharSequence text, int start, int end) {
        return append(text.subSequence(start, end));
      }

      @Override
      public Appendable append(char c) {
        return append(String.valueOf(c));
      }
    };
  }

  /** Prints a line of any text, with its control characters made visible. */
  public void println(String line) {
    print(Controls.visible(line, "\t") + "\n");
  }

  /** Prints text as it is, so it must be the program's own or already safe. */
  public void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      out.write(bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  /** Prints a warning or an error, after the program's name. */
  public void warn(String message) {
    printError("annotative: " + message);
  }

  public void warn(Warning warning) {
    warn(Wording.of(warning));
  }

  /** Prints a reply's warnings, and returns its value. */
  public <T> T heed(Reply<T> reply) {
    reply.warnings().forEach(this::warn);
    return reply.value();
  }

  /** Says whether the command's work is committed, so that nothing may now report it as failed. */
  public void setCommitted(boolean committed) {
    this.committed = committed;
  }

  public boolean isCommitted() {
    return committed;
  }

  /** As {@link #println}, to standard error. */
  public synchronized void printError(String line) {
    clearProgress();
    err.print(Controls.visible(line, "\t") + "\n");
  }

  /** Now and then, replaces the line that tells a watching person how far the work is. */
  public synchronized void progress(Supplier<String> status) {
    if (showsProgress && System.nanoTime() - lastProgress > PROGRESS_INTERVAL_NANOS) {
      lastProgress = System.nanoTime();
      progressShown = true;
      String line = Controls.oneLine(status.get());
      err.print(CLEAR_LINE + DisplayWidths.keepStart(line, (width > 0 ? width : 80) - 1));
    }
  }

  public synchronized void clearProgress() {
    if (progressShown) {
      progressShown = false;
      err.print(CLEAR_LINE);
    }
  }
}
