package io.annotative.documents.internal.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.annotative.Value;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.pack.Expansion;
import io.annotative.ingest.internal.pack.Spool;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;

/** Reads a PDF file as one record of plain text, with a form feed between its pages. */
public final class PdfReader {
  static final String DAMAGED = "this PDF file is damaged";

  private static final String ENCRYPTED = "this PDF file is encrypted; decrypt it first";

  /** How far from the file's ends its first and last lines may be. */
  private static final int MARGIN = 4096;

  private PdfReader() {}

  public static void read(Source source, Spool bytes) throws IOException {
    checkEnds(source, bytes);
    PageTexts texts = extract(source, bytes);
    List<String> pages = LineEnds.mend(texts.pages());
    AnnotatedText record = source.begin(Syntax.PLAIN);
    for (int number = 1; number <= pages.size(); number++) {
      int start = record.size();
      record.appendText(number == 1 ? "" : "\f").appendText(pages.get(number - 1));
      if (record.size() > start) {
        record.annotate("<page>", start, record.size() - 1, Value.of(number));
        record.annotate("<page@n=" + number + ">", start, record.size() - 1);
      }
    }
    texts.noteGaps(record.size() > 0);
    if (record.size() > 0) {
      source.add(0);
    }
  }

  /** The parser would make what it can of half a file, and say nothing. */
  private static void checkEnds(Source source, Spool bytes) throws IOException {
    try (SeekableByteChannel channel = bytes.open()) {
      if (!textAt(channel, 0).contains("%PDF-")) {
        throw source.bad(0, "this is no PDF file");
      }
      long end = channel.size();
      while (end > MARGIN && textAt(channel, end - MARGIN).chars().allMatch(c -> c <= ' ')) {
        end -= MARGIN;
      }
      String tail =
          textAt(channel, Math.max(0, end - 2 * MARGIN))
              + textAt(channel, Math.max(0, end - MARGIN));
      int mark = tail.lastIndexOf("%%EOF");
      if (mark < 0 || tail.indexOf(" obj", mark) >= 0) {
        throw source.bad(0, "this PDF file is cut short");
      }
    }
  }

  private static String textAt(SeekableByteChannel channel, long position) throws IOException {
    return new String(
        Channels.newInputStream(channel.position(position)).readNBytes(MARGIN), ISO_8859_1);
  }

  private static PageTexts extract(Source source, Spool bytes) throws IOException {
    Expansion expansion = new Expansion(source.name(), bytes.size());
    try (RandomAccessRead in = open(bytes);
        NoSystemFonts fonts = NoSystemFonts.onThisThread()) {
      CheckedParser parser = new CheckedParser(source, in, expansion);
      try (PDDocument document = parser.parse()) {
        PageTexts texts = new PageTexts(source, parser, expansion);
        texts.extract(document);
        parser.throwFault();
        return texts;
      } catch (InvalidPasswordException e) {
        throw source.bad(0, ENCRYPTED);
      } catch (NoClassDefFoundError e) {
        // Encryption by certificate is all that needs this library.
        if (String.valueOf(e.getMessage()).contains("bouncycastle")) {
          throw source.bad(0, ENCRYPTED);
        }
        throw e;
      } catch (IOException | RuntimeException | StackOverflowError e) {
        parser.throwFault();
        Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        if (cause instanceof InputFault fault) {
          throw fault;
        }
        InputFault fault = source.bad(0, parser.isLocked() ? ENCRYPTED : DAMAGED);
        fault.initCause(e);
        throw fault;
      } catch (OutOfMemoryError e) {
        // The parser believes the sizes that a file states. All that it built is garbage now.
        throw source.bad(0, "this PDF file needs more memory than Java has");
      }
    }
  }

  private static RandomAccessRead open(Spool bytes) throws IOException {
    Path file = bytes.file();
    if (file != null) {
      return new RandomAccessReadBufferedFile(file);
    }
    try (InputStream in = Channels.newInputStream(bytes.open())) {
      return new RandomAccessReadBuffer(in.readAllBytes());
    }
  }
}
