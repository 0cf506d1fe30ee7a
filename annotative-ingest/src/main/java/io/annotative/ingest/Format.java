package io.annotative.ingest;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that a {@link Loader} reads, each known by its file name extensions. */
public enum Format {
  /** JSON values, laid out in any way. Each is a record, as is each object of a top-level array. */
  JSON("json", "geojson"),
  /** One JSON value a line. It reads as {@link #JSON} does. */
  JSONL("jsonl", "ndjson", "jsonlines"),
  /** A table, its delimiter detected. Each row is a record. */
  CSV("csv"),
  /** A table with tabs between its cells. */
  TSV("tsv", "tab"),
  /** Plain text. The file is one record. */
  TEXT("txt", "text", "md", "markdown", "rst", "log"),
  /** Well-formed XML. The file is one record. */
  XML("xml", "xhtml", "tei", "nxml", "rss", "atom"),
  /** HTML as a browser reads it. The file is one record. */
  HTML("html", "htm"),
  /** TREC SGML. Each {@code DOC} element is a record. */
  TREC("trec", "sgml", "sgm", "trectext", "trecweb"),
  /** A Universal Dependencies treebank. Each document is a record. */
  CONLLU("conllu"),
  /** A brat {@code .ann} file with the {@code .txt} file beside it. The text is one record. */
  BRAT("ann");

  private final String extensions;

  Format(String... extensions) {
    this.extensions = String.join(" ", extensions);
  }

  /** Returns the format that a file's name stands for, with or without {@code .gz} at its end. */
  static Optional<Format> ofFileName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String bare = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    int dot = bare.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : ofExtension(bare.substring(dot + 1));
  }

  /**
   * Returns the format with this name or extension, in any case.
   *
   * @throws IllegalArgumentException if there is none; the message lists the formats
   */
  public static Format named(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replace("-", "");
    return Arrays.stream(values())
        .filter(format -> format.toString().equals(lower))
        .findFirst()
        .or(() -> ofExtension(lower))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no format is called " + name + "; there are " + Arrays.toString(values())));
  }

  private static Optional<Format> ofExtension(String extension) {
    return Arrays.stream(values())
        .filter(format -> Arrays.asList(format.extensions.split(" ")).contains(extension))
        .findFirst();
  }

  /** Returns the name in lower case, as {@link #named} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
