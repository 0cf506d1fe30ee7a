package io.annotative.service.result;

import java.util.Locale;

/** The homes of an index. */
public enum IndexKind {
  /** A transactional store. */
  STORE,
  /** A Lucene index with a document per record. */
  LUCENE;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
