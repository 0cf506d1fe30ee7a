package io.annotative.experiments.internal.collection;

import java.util.regex.Pattern;

/** The kinds of collection, which print as Anserini's class names. */
public enum CollectionType {
  JSON("JsonCollection", ".*\\.(json|jsonl|ndjson|gz)"),
  JSON_VECTOR("JsonVectorCollection", ".*\\.(json|jsonl|ndjson|gz)"),
  BEIR_FLAT("BeirFlatCollection", "(?!queries\\.).*(?<!\\.tsv)\\.(json|jsonl|ndjson|gz)"),
  BEIR_MULTIFIELD(
      "BeirMultifieldCollection", "(?!queries\\.).*(?<!\\.tsv)\\.(json|jsonl|ndjson|gz)"),
  TREC("TrecCollection", "(?!readme).*(?<!\\.dtd)"),
  CLEAN_TREC("CleanTrecCollection", "(?!readme).*(?<!\\.dtd)"),
  HTML("HtmlCollection", ".*\\.x?html?(\\.gz)?"),
  TSV("TsvCollection", ".*\\.tsv(\\.gz)?"),
  MS_MARCO("MsMarcoCollection", "collection.*\\.tsv(\\.gz)?");

  private final String className;
  private final Pattern fileNames;

  CollectionType(String className, String fileNames) {
    this.className = className;
    this.fileNames = Pattern.compile(fileNames, Pattern.CASE_INSENSITIVE);
  }

  /** Tells whether a file in a directory or an archive belongs to the collection. */
  boolean includes(String fileName) {
    return fileNames.matcher(fileName).matches();
  }

  /** Tells whether its documents have fields beside their contents. */
  public boolean hasFields() {
    return this == JSON || this == BEIR_MULTIFIELD;
  }

  boolean isTrec() {
    return this == TREC || this == CLEAN_TREC;
  }

  @Override
  public String toString() {
    return className;
  }
}
