package io.annotative.cli.internal.output;

/**
 * Shows a watching person that work goes on: a bar if its extent is known, and otherwise the time
 * that it has taken. Closing it clears the line.
 */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final long TICK_MILLIS = 100;

  private final Terminal terminal;
  private final long began = System.nanoTime();
  private volatile String label;
  private volatile double fraction = -1;
  private volatile boolean closed;

  private Progress(Terminal terminal, String label) {
    this.terminal = terminal;
    this.label = label;
  }

  public static Progress start(Terminal terminal, String label) {
    Progress progress = new Progress(terminal, label);
    if (terminal.showsProgress()) {
      Thread ticker = new Thread(progress::tick, "annotative-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
    return progress;
  }

  public void label(String label) {
    this.label = label;
  }

  /** Says how far the work is. A total of 0 is an unknown one. */
  public void at(long done, long total) {
    fraction = total > 0 ? Math.min(1, (double) done / total) : -1;
  }

  private synchronized void tick() {
    try {
      while (!closed) {
        terminal.progress(this::line);
        wait(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  String line() {
    String time = (System.nanoTime() - began) / 1_000_000_000 + " s  " + label;
    double done = fraction;
    if (done < 0) {
      return time;
    }
    int filled = (int) (done * BAR_WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    return "[" + bar + "] " + (int) (done * 100) + "%  " + time;
  }

  @Override
  public synchronized void close() {
    closed = true;
    terminal.clearProgress();
  }
}
