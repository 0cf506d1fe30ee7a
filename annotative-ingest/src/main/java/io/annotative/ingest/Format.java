package io.annotative.ingest;

import io.annotative.ingest.internal.FileRules;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * The kinds of file that a {@link Loader} reads, each known by its file name extensions. Those from
 * {@link #PDF} on need the artifact {@code annotative-documents} on the class path.
 */
public enum Format {
  /** JSON values, laid out in any way. Each is a record, as is each object of a top-level array. */
  JSON("json", "geojson"),
  /** One JSON value a line. It reads as {@link #JSON} does. */
  JSONL("jsonl", "ndjson", "jsonlines"),
  /** A table, its delimiter detected. Each row is a record. */
  CSV("csv"),
  /** A table with tabs between its cells. */
  TSV("tsv", "tab"),
  /** Plain text, source code and LaTeX. The file is one record. */
  TEXT("txt", "text", "rst", "log"),
  /** Well-formed XML. The file is one record. */
  XML("xml", "xhtml", "tei", "nxml", "rss", "atom"),
  /** HTML as a browser reads it. The file is one record. */
  HTML("html", "htm"),
  /** TREC SGML. Each {@code DOC} element is a record. */
  TREC("trec", "sgml", "sgm", "trectext", "trecweb"),
  /** A Universal Dependencies treebank. Each document is a record. */
  CONLLU("conllu"),
  /** A brat {@code .ann} file with the {@code .txt} file beside it. The text is one record. */
  BRAT("ann"),
  /** Plain text, with HTML's elements over the words that Markdown marks. */
  MARKDOWN("md", "markdown"),
  /** The text layer of a PDF file, as one record with a span for each page. */
  PDF("pdf"),
  /** A Word document, as one record with HTML's elements. */
  DOCX("docx", "docm"),
  /** An Excel workbook. Each row of each sheet is a record, as in {@link #CSV}. */
  XLSX("xlsx", "xlsm"),
  /** CBOR values. They read as the {@link #JSON} that they stand for. */
  CBOR("cbor"),
  /** RDF with one triple a line. Each is a record. */
  NTRIPLES("nt"),
  /** RDF in Turtle. Each triple is a record. */
  TURTLE("ttl");

  /** The extensions of source code and LaTeX. */
  private static final Set<String> CODE =
      Set.of(
          """
          asm bash bat bib c cc cjs clj cls cmake cpp cs css cxx dart el erl ex exs f f90 fs go
          gradle groovy h hh hpp hs java jl js jsx kt kts latex lisp ltx lua m mjs ml mli mm php pl
          pm proto ps1 py pyi r rb rs scala scm scss sh sql sty svelte swift tcl tex ts tsx vb vue
          zig zsh"""
              .split("\\s"));

  private final String extensions;

  Format(String... extensions) {
    this.extensions = String.join(" ", extensions);
  }

  /** Returns the format that a file's name stands for, with or without that of a compression. */
  static Optional<Format> ofFileName(String name) {
    return ofExtension(FileRules.extension(name));
  }

  static boolean isCode(String fileName) {
    return CODE.contains(FileRules.extension(fileName));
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
    if (CODE.contains(extension)) {
      return Optional.of(TEXT);
    }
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
