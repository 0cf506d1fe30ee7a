package io.annotative.cli.output;

/** How rows are printed. */
public enum Style {
  TABLE,
  JSONL,
  CSV
}
