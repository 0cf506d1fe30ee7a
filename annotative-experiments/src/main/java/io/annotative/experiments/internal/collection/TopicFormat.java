package io.annotative.experiments.internal.collection;

/** The formats of topic files, which print as Anserini's names for their readers. */
public enum TopicFormat {
  TSV_INT("TsvInt"),
  TSV_STRING("TsvString"),
  TREC("Trec"),
  CACM("Cacm"),
  JSON_STRING("JsonString");

  private final String readerName;

  TopicFormat(String readerName) {
    this.readerName = readerName;
  }

  @Override
  public String toString() {
    return readerName;
  }
}
