package io.annotative.ingest;

import io.annotative.ingest.internal.pack.Zip;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The binary formats that show in a file's content, whatever its name. None is read as text. */
enum Signature {
  PDF(Format.PDF, "a PDF file", "(\\xef\\xbb\\xbf)?\\s*+%PDF-\\d\\.\\d *+[\\r\\n%]"),
  CBOR(Format.CBOR, "a CBOR file", "\\xd9\\xd9\\xf7"),
  ZIP(null, "a zip archive", "PK(\\x03\\x04|\\x05\\x06|\\x07\\x08)"),
  OLE(
      null,
      "an Office file that is encrypted or in an old format; save it as DOCX or XLSX,"
          + " without a password",
      "\\xd0\\xcf\\x11\\xe0\\xa1\\xb1\\x1a\\xe1"),
  IMAGE(
      null,
      "an image, which has no text to read",
      "\\x89PNG\\r\\n|\\xff\\xd8\\xff|II\\*\\x00[^\\x00]|MM\\x00\\*|GIF8[79]a.{0,7}[\\x00-\\x08]"),
  RECORDING(
      null,
      "a recording or a picture, which has no text to read",
      "RIFF....(WAVE|AVI |WEBP)|OggS\\x00\\x02|fLaC[\\x00\\x80]\\x00|ID3[\\x02-\\x04]\\x00"
          + "|\\x00\\x00..ftyp|\\x1aE\\xdf\\xa3|(?=.{0,187}\\x00\\x00)(G.{187}){4}"),
  PACKED(
      null,
      "packed in a way that is not read; unpack it first",
      "7z\\xbc\\xaf'\\x1c|Rar!\\x1a\\x07|\\x04\"M\\x18|\\x1f\\x9d|LZIP\\x01|\\x1f\\x8b\\x08"
          + "|\\xfd7zXZ\\x00|\\(\\xb5/\\xfd|BZh[1-9]1AY&SY"),
  DATABASE(
      null,
      "a binary data file; export it as CSV, JSON or XML",
      "SQLite format 3\\x00|PAR1\\x15|ARROW1\\x00\\x00|Obj\\x01|\\x89HDF\\r\\n|\\x93NUMPY"),
  PROGRAM(
      null,
      "a compiled program, which has no text to read",
      "\\x7fELF|\\xca\\xfe\\xba\\xbe|\\xcf\\xfa\\xed\\xfe|\\x00asm\\x01|MZ\\x90\\x00\\x03"),

  // These are zip files, told apart by their entries.
  DOCX(Format.DOCX, "a DOCX file", "(?!)"),
  XLSX(Format.XLSX, "an XLSX file", "(?!)"),
  OTHER_DOCUMENT(null, "a kind of document that is not read; save it as DOCX, XLSX or PDF", "(?!)");

  /** Mail and web servers leave lines before a PDF's header, and viewers pass over them. */
  private static final Pattern LATE_PDF =
      Pattern.compile("(?s).{0,1024}?%PDF-\\d\\.\\d\\s++(%[^\\r\\n]*+\\s++){0,9}\\d++ \\d++ obj");

  /** The format that reads it, if there is one. */
  final @Nullable Format format;

  /** Completes the words "this is". */
  final String description;

  private final Pattern magic;

  Signature(@Nullable Format format, String description, String magic) {
    this.format = format;
    this.description = description;
    this.magic = Pattern.compile(magic, Pattern.DOTALL);
  }

  /**
   * Returns what a file that starts so is, or null if it may be text.
   *
   * @param named whether its name tells a format; such a file may quote a PDF below its start
   */
  static @Nullable Signature of(String head, boolean named) {
    for (Signature signature : values()) {
      if (signature.magic.matcher(head).lookingAt()) {
        return signature;
      }
    }
    return !named && head.contains("%PDF-") && LATE_PDF.matcher(head).lookingAt() ? PDF : null;
  }

  static Signature of(Zip zip) {
    if (zip.find("[Content_Types].xml") != null && zip.find("_rels/.rels") != null) {
      if (zip.entries().stream().anyMatch(e -> Zip.path(e).matches("word/document\\d*\\.xml"))) {
        return DOCX;
      }
      return zip.find("xl/workbook.xml") != null ? XLSX : OTHER_DOCUMENT;
    }
    // OpenDocument and EPUB.
    boolean manifest =
        zip.find("META-INF/manifest.xml") != null || zip.find("META-INF/container.xml") != null;
    return manifest && zip.find("mimetype") != null ? OTHER_DOCUMENT : ZIP;
  }
}
