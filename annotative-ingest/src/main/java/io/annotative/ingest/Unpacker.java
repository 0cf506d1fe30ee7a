package io.annotative.ingest;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.corpus.ConlluReader;
import io.annotative.ingest.internal.corpus.TrecReader;
import io.annotative.ingest.internal.document.TextReader;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Peeked;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonReader;
import io.annotative.ingest.internal.markup.HtmlReader;
import io.annotative.ingest.internal.markup.XmlReader;
import io.annotative.ingest.internal.table.TableReader;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Takes a stream out of its compression and hands it to the reader of its format. */
final class Unpacker {
  private static final String GZIP_MAGIC = "\u001f\u008b";
  private static final String TAR_MAGIC = "ustar";
  private static final int TAR_MAGIC_OFFSET = 257;

  private Unpacker() {}

  /** Tells whether to read a file met in a directory or an archive, and notes it if not. */
  static boolean isWanted(Load load, String name) {
    Format given = load.format;
    boolean wanted =
        given == Format.BRAT
            ? BratFiles.stem(name, load.format) != null
            : given != null || Format.ofFileName(name).isPresent() || FileRules.isArchive(name);
    if (!wanted) {
      load.note(name, "skipped: its name shows no known format");
    }
    return wanted;
  }

  /**
   * Reads a file or an archive.
   *
   * @param again opens the same bytes anew, if that can be done
   */
  static void read(Load load, Origin origin, InputStream in, Archive.@Nullable Opener again)
      throws IOException {
    Peeked content;
    try {
      content = inflate(origin.name(), in);
    } catch (InputFault e) {
      load.reject(e);
      return;
    }
    String head = content.head();
    if (FileRules.isArchive(origin.name())
        || (head.startsWith(TAR_MAGIC, TAR_MAGIC_OFFSET) && head.indexOf('\0') >= 0)) {
      new Archive(load, origin, again).read(content);
    } else {
      load.read(origin, source -> readFile(load, source, content));
    }
  }

  /** Returns the content of a stream that may be compressed with gzip. */
  static Peeked inflate(String name, InputStream in) throws InputFault {
    try {
      Peeked raw = new Peeked(in);
      if (!raw.head().startsWith(GZIP_MAGIC)) {
        return raw;
      }
      InputStream inflated =
          GzipCompressorInputStream.builder()
              .setInputStream(raw)
              .setDecompressConcatenated(true)
              .get();
      return new Peeked(new NamedStream(name, inflated));
    } catch (IOException e) {
      throw NamedStream.unreadable(name, e);
    }
  }

  static void readFile(Load load, Source source, Peeked content) throws IOException {
    Format named = load.format;
    if (named == null) {
      named = Format.ofFileName(source.name()).orElse(null);
    }
    boolean html = named == null ? content.head().strip().startsWith("<") : named == Format.HTML;
    Decoded text = new Decoded(source, content, html);
    Format format = named != null ? named : FormatGuess.of(source, text.head());
    try {
      switch (format) {
        case JSON, JSONL -> new JsonReader(source, text, load.paths).read();
        case CSV, TSV -> TableReader.read(source, text, format == Format.TSV, load.paths);
        case TEXT -> TextReader.read(source, text);
        case XML -> XmlReader.read(source, text);
        case HTML -> HtmlReader.read(source, text);
        case TREC -> new TrecReader(source, text).read();
        case CONLLU -> new ConlluReader(source, text).read();
        case BRAT -> throw source.bad(0, BratReader.UNPAIRED);
      }
    } catch (IllegalArgumentException e) {
      throw source.pastLimit(0, e);
    }
  }
}
