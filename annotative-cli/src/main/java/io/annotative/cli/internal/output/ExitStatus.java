package io.annotative.cli.internal.output;

/** The statuses of a command that did not succeed. */
public final class ExitStatus {
  public static final int BAD_INPUT = 1;
  public static final int WRONG_USAGE = 2;

  private ExitStatus() {}
}
