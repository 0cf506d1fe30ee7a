package io.annotative.ingest;

import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.corpus.ConlluReader;
import io.annotative.ingest.internal.corpus.TrecReader;
import io.annotative.ingest.internal.document.DocumentReaders;
import io.annotative.ingest.internal.document.MarkdownReader;
import io.annotative.ingest.internal.document.TextReader;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Peeked;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonReader;
import io.annotative.ingest.internal.markup.HtmlReader;
import io.annotative.ingest.internal.markup.XmlReader;
import io.annotative.ingest.internal.pack.Zip;
import io.annotative.ingest.internal.table.TableReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Hands a file's content to the reader of its format. */
final class Readers {
  private Readers() {}

  /** Tells whether a file of this format is sure to add nothing if it turns out bad. */
  static boolean givesOneRecord(@Nullable Format format) {
    return format == Format.TEXT
        || format == Format.MARKDOWN
        || format == Format.XML
        || format == Format.HTML;
  }

  /**
   * Reads a format that comes as a stream.
   *
   * @param stated the format, unless the content has to show it
   * @param alone whether the file was named, and not found in a directory or an archive
   */
  static void read(Load load, Source source, @Nullable Format stated, Peeked content, boolean alone)
      throws IOException {
    if (stated == Format.CBOR) {
      documents(source, stated).cbor(source, content, load.paths);
      return;
    } else if (stated == Format.DOCX || stated == Format.XLSX) {
      throw source.bad(0, "this is no " + stated + " file, or it is damaged or cut short");
    }
    boolean html = stated == null ? content.head().strip().startsWith("<") : stated == Format.HTML;
    Decoded text = new Decoded(source, content, html);
    Format format = stated != null ? stated : FormatGuess.of(source, text.head());
    if (alone && load.format == null && Format.isCode(source.name())) {
      format = FormatGuess.ofCode(text.head());
    }
    switch (format) {
      case JSON, JSONL -> new JsonReader(source, text, load.paths).read();
      case CSV, TSV -> TableReader.read(source, text, format == Format.TSV, load.paths);
      case TEXT -> TextReader.read(source, text);
      case MARKDOWN -> MarkdownReader.read(source, text);
      case XML -> XmlReader.read(source, text);
      case HTML -> HtmlReader.read(source, text);
      case TREC -> new TrecReader(source, text).read();
      case CONLLU -> new ConlluReader(source, text).read();
      case BRAT -> throw source.bad(0, BratReader.UNPAIRED);
      case NTRIPLES, TURTLE ->
          documents(source, format).triples(source, text, format == Format.NTRIPLES, load.paths);
      case PDF, DOCX, XLSX, CBOR -> throw new AssertionError(format + " is not text");
    }
  }

  static void readOffice(Load load, Source source, Zip zip, long size, boolean sheets)
      throws IOException {
    if (sheets) {
      documents(source, Format.XLSX).xlsx(source, zip, size, load.paths);
    } else {
      documents(source, Format.DOCX).docx(source, zip);
    }
  }

  static DocumentReaders documents(Source source, Format format) throws InputFault {
    return DocumentReaders.find()
        .orElseThrow(
            () ->
                source.bad(
                    0,
                    "reading "
                        + format
                        + " needs io.annotative:annotative-documents on the class path"));
  }
}
