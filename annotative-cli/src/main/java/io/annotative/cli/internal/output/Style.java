package io.annotative.cli.internal.output;

/** How rows are printed. */
public enum Style {
  TABLE,
  JSONL,
  CSV
}
